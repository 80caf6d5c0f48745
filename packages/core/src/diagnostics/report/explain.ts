import { annotationIdOf } from '../../definitions/annotation.js';
import { dependency, type Form } from '../../definitions/dependency.js';
import { annotationsListedBy } from '../../definitions/mentions.js';
import { refuse } from '../../model/errors/adzuki-error.js';
import { didYouMean, listOf } from '../../model/errors/wording.js';
import type { Key } from '../../model/key-types.js';
import { invalidKey, labelOf, tagOf, toKey } from '../../model/key.js';
import { toArray } from '../../model/values.js';
import { type Candidate, isBean } from '../../plan/candidates.js';
import { activeCustomizersOf, countsAsEveryBean, isForEveryBean } from '../../plan/link/customizers.js';
import { factoryFor } from '../../plan/link/factories.js';
import { isActive, type LinkedBean } from '../../plan/link/linked-bean.js';
import type { Wanted } from '../../plan/link/miss.js';
import type { BeanPlan } from '../../plan/plan-beans.js';
import type { PlannedBean } from '../../plan/planned-bean.js';
import type { Environment } from '../../settings/environment.js';
import { isAtOrUnder, parseName } from '../../settings/names.js';
import { annotationsOf, formsOf } from './forms.js';
import { lookalikesOf, twinHint } from './hints.js';
import { candidatesFor, describeMiss, labelOfWanted } from './misses.js';
import { trace } from './trace.js';

const indent = (lines: readonly string[]): string => lines.map((line) => `  ${line}`).join('\n');

const paragraphs = (...texts: (string | undefined)[]): string => texts.filter(Boolean).join('\n\n');

/** Says why a key or name has the bean that it has, or none. A string may also name a configuration or a key's label. */
export function explain(subject: unknown, plan: BeanPlan): string {
  const { decision } = plan;
  const annotation = annotationMeantBy(subject, plan);
  if (annotation) return explainAnnotation(annotation, plan);
  const others = decision.candidates.filter((candidate) => isConfigurationOrCustomizer(candidate, subject));
  const wanted = interpret(subject, plan);
  const meansBeans = typeof subject === 'string' ? wanted.length > 0 : others.length === 0;
  if (meansBeans) return paragraphs(...wanted.map((each) => explainWanted(each, plan)));
  if (others.length > 0) return trace(others.map((candidate) => ({ candidate, decision }))).lines.join('\n');
  const known = decision.candidates.flatMap((each) => [
    each.name,
    ...(isBean(each) ? each.spec.keys.map(labelOf) : []),
  ]);
  const name = subject as string;
  const hint = propertyHint(name, plan.environment, plan.propertiesRead.keys()) ?? didYouMean(name, known);
  return `No bean, key or configuration is called ${name}. ${hint ?? ''}`.trim();
}

/** Points to `adzuki env`, if a property that is set, or one of `declared`, is at or under the name. */
export function propertyHint(name: string, environment: Environment, declared: Iterable<string>): string | undefined {
  if (!/^\w[\w.-]*$/.test(name)) return undefined;
  const wanted = parseName(name);
  const isProperty =
    environment.describe(name).length > 0 || [...declared].some((each) => isAtOrUnder(parseName(each), wanted));
  return isProperty ? `It is a property: \`adzuki env ${name}\` shows what it is set to, and where.` : undefined;
}

function isConfigurationOrCustomizer(candidate: Candidate, subject: unknown): boolean {
  if (candidate.kind !== 'configuration') return candidate.kind === 'customizer' && candidate.name === subject;
  const type = candidate.instance?.spec.type;
  const matches = candidate.name === subject || (type !== undefined && type === subject);
  return matches && !candidate.spec.component;
}

function interpret(subject: unknown, plan: BeanPlan): Wanted[] {
  if (tagOf(subject) === 'bean')
    return [{ key: (subject as PlannedBean).keys[0], name: (subject as PlannedBean).name }];
  if (['provider', 'optional', 'ifInScope'].includes(tagOf(subject)!))
    return interpret((subject as { dep: unknown }).dep, plan);
  if (tagOf(subject) === 'named') {
    const { keys, name } = subject as Form & { '~kind': 'named' };
    return [{ key: toKey(keys[0]), name: String(name) }];
  }
  const key = toKey(subject) ?? refuse(invalidKey(subject, 'What to explain'), 'explain');
  if (typeof key !== 'string' || candidatesFor({ key, name: undefined }, plan).length > 0)
    return [{ key, name: undefined }];
  if (candidatesFor({ key: undefined, name: key }, plan).length > 0) return [{ key: undefined, name: key }];
  const keys = new Set(plan.graph.all.beans.flatMap((bean) => (bean.hidden ? [] : bean.keys)));
  return [...keys].filter((each) => labelOf(each) === key).map((each) => ({ key: each, name: undefined }));
}

/** The key of the annotation that is given itself, in `annotatedWith`, or as `@` and its id. */
function annotationMeantBy(subject: unknown, plan: BeanPlan): Key | undefined {
  const given = tagOf(subject) === 'annotatedWith' ? (subject as { annotation: unknown }).annotation : subject;
  if (annotationIdOf(given) !== undefined) return toKey(given);
  const keysOf = ({ annotations, keys, spec }: LinkedBean): Key[] => [
    ...annotations.map(({ use }) => use.key),
    ...keys,
    ...annotationsListedBy(spec),
  ];
  const isLabel = typeof subject === 'string' && subject.startsWith('@');
  const known = isLabel ? plan.graph.all.beans.flatMap(keysOf).filter(annotationIdOf) : [];
  return known.find((key) => labelOf(key) === subject);
}

function explainAnnotation(key: Key, plan: BeanPlan): string {
  const { beans } = plan.graph.all;
  const methods = beans.flatMap(({ name, annotations }) =>
    annotations.filter(({ use }) => use.key === key).map((each) => `${name}.${each.name}`),
  );
  const listers = beans.filter(({ spec }) => annotationsListedBy(spec).includes(key));
  const takers = [...new Set([...candidatesFor({ key, name: undefined }, plan), ...listers])];
  const { lines, cures } = trace(takers);
  const headline = `${labelOf(key)} is on ${listOf([...new Set(methods)], 'and', 20) || 'no method of an active bean'}.`;
  const cure = cures.length > 0 && !takers.some(isActive) ? `To give it a meaning, ${cures.join(', or ')}.` : undefined;
  return paragraphs(`${headline} ${takers.length > 0 ? 'It is taken by:' : 'Nothing takes it.'}`, indent(lines), cure);
}

function explainWanted(wanted: Wanted, plan: BeanPlan): string {
  const { key, name } = wanted;
  const byName = name === undefined ? undefined : dependency({ '~kind': 'named', keys: [...toArray(key)], name });
  const link = plan.graph.linker.link(byName ?? key);
  const label = labelOfWanted(wanted);
  if (link.kind !== 'miss' && link.kind !== 'bean') return `${label} is supplied by the container itself.`;

  const candidates = candidatesFor(wanted, plan);
  const active = candidates.filter(isActive);
  const { lines, cures } = trace([...new Set([...(link.kind === 'bean' ? [link] : []), ...active, ...candidates])]);
  if (link.kind === 'bean') {
    const headline =
      key === undefined
        ? `The bean ${label} is active.`
        : `${label} is provided by ${link.name}${whyItWins(link, active)}.`;
    return paragraphs(headline, indent(lines), adviceOn(link, wanted, plan).join('\n'));
  }
  const isInactive = name !== undefined && candidates.length > 0 && active.length === 0;
  if (isInactive) {
    const cure = cures.length > 0 ? `To have it, ${cures.join(', or ')}.` : undefined;
    return paragraphs(`The bean ${name} is not active.`, indent(lines), cure);
  }
  const [problem] = describeMiss(link, plan);
  return paragraphs(problem!.message, indent(lines), problem!.cure);
}

function whyItWins(winner: LinkedBean, active: readonly LinkedBean[]): string {
  const rival = active.find((bean) => bean !== winner && !bean.qualifiedOnly);
  if (!rival) return '';
  if (winner.depth > rival.depth) return ", which hides its parent's";
  return winner.primary ? ', the only primary' : ', the only one that is not a fallback';
}

function howItIsMade(bean: LinkedBean, { graph }: BeanPlan): string[] {
  const line = (start: string, items: readonly string[], end = '.'): string[] =>
    items.length > 0 ? [`${start} ${listOf(items, 'and', 20)}${end}`] : [];
  const namesOf = (named: readonly { name: string }[]): string[] => named.map(({ name }) => name);
  const customizers = bean.customizers.map(({ candidate }) => candidate);
  const ofEveryBean =
    bean.linked && countsAsEveryBean(bean) ? activeCustomizersOf(bean.decision).filter(isForEveryBean) : [];
  const needing = ofEveryBean.filter((each) => !customizers.includes(each));
  const makers = graph.linked.filter((each) => each.reaches.includes(bean) && each.makes.includes(bean));
  return [
    ...line('Takes', formsOf(bean)),
    ...line('Ask for it with', bean.takesArguments ? [factoryFor(bean)] : []),
    ...line('Made by a factory in', namesOf(makers)),
    ...line('Has', annotationsOf(bean)),
    ...line('Intercepted by', namesOf(bean.interceptors)),
    ...line('Customized by', namesOf(customizers)),
    ...line('Not customized by', namesOf(needing), ', which cannot run before it is built.'),
  ];
}

function adviceOn(winner: LinkedBean, { key = winner.spec.declared[0] }: Wanted, plan: BeanPlan): string[] {
  const { candidate, decision } = winner;
  const lines = howItIsMade(winner, plan);
  const checks = [candidate, ...candidate.parents].flatMap((each) => decision.checksOf(each));
  const yields = winner.fallback || checks.some((check) => check.kind === 'onMissingBean' && check.pool.key === key);
  if (!yields || key === undefined)
    return candidate.library || yields
      ? [...lines, `To use your own, declare a bean with @Replaces('${winner.name}').`]
      : lines;

  const label = labelOf(key);
  const { beans } = plan.graph.linker.indexes[0]!;
  const who = lookalikesOf(key, beans) || 'your class';
  return [
    ...lines,
    `To use your own, declare a bean that provides ${label}.`,
    twinHint(key, beans) ??
      `If ${who} only implements ${label}, add provides: ${label}; implements leaves no trace at run time.`,
  ];
}
