import { type Form, named } from '../definitions/dependency.js';
import { invalidKey, labelOf, tagOf, toKey } from '../definitions/key.js';
import { AdzukiError } from '../errors/adzuki-error.js';
import { didYouMean, listOf } from '../errors/wording.js';
import type { Blueprint } from '../plan/blueprint.js';
import { isActive, type LinkedBean } from '../plan/elements.js';
import type { Wanted } from '../plan/linker.js';
import { candidatesFor, describeMiss, labelOfWanted, looksLike } from './misses.js';
import { trace } from './trace.js';

const indent = (lines: readonly string[]): string => lines.map((line) => `  ${line}`).join('\n');

/** Says why a key or name has the bean that it has, or none. A string may also name a configuration or a key's label. */
export function explain(subject: unknown, blueprint: Blueprint): string {
  const configurations = blueprint.elements.filter(
    (element) =>
      element.kind !== 'bean' &&
      !(element.kind === 'configuration' && element.spec.component) &&
      (element.name === subject ||
        (element.kind === 'configuration' && element.instance && element.instance.spec.type === subject)),
  );
  const wanted = interpret(subject, blueprint);
  if (configurations.length > 0 && (typeof subject !== 'string' || wanted.length === 0))
    return trace(configurations).lines.join('\n');
  if (wanted.length > 0) return wanted.map((each) => explainWanted(each, blueprint)).join('\n\n');
  const known = blueprint.elements.flatMap((element) => [
    element.name,
    ...(element.kind === 'bean' ? element.keys.map(labelOf) : []),
  ]);
  const name = subject as string;
  return `No bean, key or configuration is called ${name}. ${didYouMean(name, known) ?? ''}`.trim();
}

function interpret(subject: unknown, blueprint: Blueprint): Wanted[] {
  if (tagOf(subject) === 'bean') return [{ key: (subject as LinkedBean).keys[0], name: (subject as LinkedBean).name }];
  if (tagOf(subject) === 'named') {
    const { keys, name } = subject as Form & { '~kind': 'named' };
    return [{ key: toKey(keys[0]), name: String(name) }];
  }
  const key = toKey(subject);
  if (key === undefined) throw new AdzukiError([invalidKey(subject, 'What to explain')], { action: 'explain' });
  if (typeof key !== 'string' || candidatesFor({ key, name: undefined }, blueprint).length > 0)
    return [{ key, name: undefined }];
  if (candidatesFor({ key: undefined, name: key }, blueprint).length > 0) return [{ key: undefined, name: key }];
  const labelled = new Set(
    blueprint.candidates.beans
      .flatMap((bean) => (bean.hidden ? [] : bean.keys))
      .filter((each) => labelOf(each) === key),
  );
  return [...labelled].map((each) => ({ key: each, name: undefined }));
}

function explainWanted(wanted: Wanted, blueprint: Blueprint): string {
  const { key, name } = wanted;
  const link = blueprint.linker.link(name === undefined ? key : key === undefined ? named(name) : named(key, name));
  const label = labelOfWanted(wanted);
  if (link.kind !== 'miss' && link.kind !== 'bean') return `${label} is supplied by the container itself.`;

  const candidates = candidatesFor(wanted, blueprint);
  const active = candidates.filter(isActive);
  const ordered = [...new Set([...(link.kind === 'bean' ? [link] : []), ...active, ...candidates])];
  const { lines, cures } = trace(ordered);
  const listing = indent(lines);
  if (link.kind === 'miss' && name !== undefined && candidates.length > 0 && active.length === 0) {
    const cure = cures.length > 0 && `To have it, ${cures.join(', or ')}.`;
    return [`The bean ${name} is not active.`, listing, cure].filter(Boolean).join('\n\n');
  }
  if (link.kind === 'miss') {
    const [{ message, cure }] = describeMiss(link, blueprint) as [{ code: string; message: string; cure: string }];
    return [message, listing, cure].filter(Boolean).join('\n\n');
  }

  const rivals = active.filter((bean) => bean !== link && !bean.qualifiedOnly);
  const why =
    rivals.length === 0
      ? ''
      : link.depth > rivals[0]!.depth
        ? ", which hides its parent's"
        : link.primary
          ? ', the only primary'
          : ', the only one that is not a fallback';
  const headline = key === undefined ? `The bean ${label} is active.` : `${label} is provided by ${link.name}${why}.`;
  return [headline, listing, advice(link, wanted, blueprint).join('\n')].filter(Boolean).join('\n\n');
}

function advice(winner: LinkedBean, { key = winner.spec.declared[0] }: Wanted, blueprint: Blueprint): string[] {
  const lines: string[] = [];
  if (winner.customizers.length > 0)
    lines.push(
      `Customized by ${listOf(
        winner.customizers.map(({ name }) => name),
        'and',
        20,
      )}.`,
    );
  const label = key === undefined ? undefined : labelOf(key);
  const yields =
    winner.fallback ||
    [winner, ...winner.parents].some(({ checks }) =>
      checks.some((check) => check.kind === 'onMissingBean' && check.pool.label === label),
    );
  if (!winner.library && !yields) return lines;
  lines.push(
    `To use your own, declare a bean ${yields && label ? `that provides ${label}` : `with @Replaces('${winner.name}')`}.`,
  );
  if (!yields || key === undefined) return lines;
  const lookalikes = blueprint.linker.indexes[0]!.beans.filter(
    (bean) => !bean.keys.includes(key) && looksLike(bean.spec.type, key),
  );
  const who =
    listOf(
      lookalikes.map((bean) => bean.name),
      'or',
    ) || 'your class';
  return [
    ...lines,
    `If ${who} only implements ${label}, add provides: ${label}; implements leaves no trace at run time.`,
  ];
}
