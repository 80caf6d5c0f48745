import { didYouMean, listOf } from '../../model/errors/wording.js';
import type { Key } from '../../model/key-types.js';
import { labelOf } from '../../model/key.js';
import { NONE, toArray } from '../../model/values.js';
import { sourceKind } from '../../plan/collect/sources.js';
import { isActive, type LinkedBean } from '../../plan/link/linked-bean.js';
import type { Wanted } from '../../plan/link/miss.js';
import { howToWrap, wrappedKeyOf } from '../../plan/link/wrappers.js';
import type { BeanPlan } from '../../plan/plan-beans.js';

/** What else to say of a bean that is missing. Each hint is given only where the state supports it. */
export function hintsFor(
  { key, name }: Wanted,
  candidates: readonly LinkedBean[],
  plan: BeanPlan,
  asker?: LinkedBean,
): string[] {
  const active = plan.graph.linker.indexes.flatMap((index) => index.beans).filter((bean) => !bean.hidden);
  const hints: string[] = [];
  const isOwnCandidate = asker !== undefined && candidates.includes(asker);
  if (isOwnCandidate) hints.push(`${asker.ownName} provides it, but a bean is never its own candidate.`);
  const wrapped = (isOwnCandidate ? key : undefined) ?? (asker && wrappedKeyOf(asker, candidates));
  if (wrapped !== undefined) hints.push(howToWrap(wrapped));
  const others = active.filter((bean) => bean !== asker);
  return [
    ...hints,
    ...(name === undefined ? hintsForKey(key!, candidates, active, plan) : hintsForName(key, name, others)),
  ];
}

function hintsForName(key: Key | undefined, name: string, active: readonly LinkedBean[]): string[] {
  const fits = (bean: LinkedBean): boolean => key === undefined || bean.keys.includes(key);
  const hasNamesake = active.some((bean) => bean.name === name && !fits(bean));
  const names = active.filter(fits).map((bean) => bean.name);
  return [
    ...(hasNamesake ? [`The bean ${name} does not provide ${labelOf(key!)}.`] : []),
    ...toArray(didYouMean(name, names)),
  ];
}

function hintsForKey(
  key: Key,
  candidates: readonly LinkedBean[],
  active: readonly LinkedBean[],
  plan: BeanPlan,
): string[] {
  const label = labelOf(key);
  const hints: string[] = [];
  const qualified = candidates.find((bean) => isActive(bean) && bean.qualifiedOnly);
  if (qualified) hints.push(`${qualified.name} is qualifiedOnly: ask for named(${label}, '${qualified.name}').`);

  const twin = twinHint(key, [...active, ...plan.graph.all.beans]);
  if (twin) return [...hints, twin];
  if (candidates.length === 0 && sourceKind(key))
    hints.push(`${label} defines a bean, but is not listed in beans or imported.`);
  const lookalikes = lookalikesOf(key, active);
  if (lookalikes)
    return [
      ...hints,
      `If ${lookalikes} implements ${label}, add provides: ${label}; implements leaves no trace at run time.`,
    ];
  const labels = candidates.length === 0 ? active.flatMap((bean) => bean.keys.map(labelOf)) : NONE;
  return [...hints, ...toArray(didYouMean(label, labels))];
}

const isTwin = (key: Key, other: Key): boolean => other !== key && labelOf(other) === labelOf(key);

export const INSTALLED_TWICE =
  'A package may be installed twice: keep one copy, or share the key with token.for. ' +
  'Or a test runner loaded it twice: under Vitest, list it in test.server.deps.external; under Jest, import it after resetModules.';

/** Says so if one of the beans provides another key of the same label. */
export function twinHint(key: Key, beans: readonly LinkedBean[]): string | undefined {
  const twin = beans.find((bean) => !bean.keys.includes(key) && bean.keys.some((other) => isTwin(key, other)));
  return twin && `${twin.title} provides a different key that is also labelled ${labelOf(key)}. ${INSTALLED_TWICE}`;
}

/** The names of the beans that probably implement a key, as `SmtpMailer` does `Mailer`. Empty if there is none. */
export function lookalikesOf(key: Key, beans: readonly LinkedBean[]): string {
  const label = labelOf(key);
  const looksAlike = ({ spec, keys }: LinkedBean): boolean => {
    const className = spec.type?.name ?? '';
    return className !== label && className.endsWith(label) && !keys.includes(key);
  };
  const names = label.length > 2 ? beans.filter(looksAlike).map((bean) => bean.name) : NONE;
  return listOf(names, 'or');
}
