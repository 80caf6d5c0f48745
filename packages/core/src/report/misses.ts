import { labelOf } from '../definitions/key.js';
import { arrows, didYouMean, listOf } from '../errors/wording.js';
import type { Blueprint } from '../plan/blueprint.js';
import { isActive, type LinkedBean, overrideLabel, titleOf } from '../plan/elements.js';
import type { Miss, Wanted } from '../plan/linker.js';
import { sourceKind } from '../plan/sources.js';
import { breakagesOf } from '../plan/verdict.js';
import type { Unmet } from '../plan/wire.js';
import { append } from '../support/graph.js';
import type { Class, Key } from '../types/keys.js';
import type { Problem } from '../types/problem.js';
import { trace } from './trace.js';

const SHOWN_ASKERS = 5;
/** Hints search every bean, so only the problems that a person will read get them. */
const HINTED_PROBLEMS = 50;

export function labelOfWanted({ key, name }: Wanted): string {
  return [key === undefined ? '' : labelOf(key), name === undefined ? '' : `named ${name}`].join(' ').trim();
}

/** The beans of a container and its ancestors, active or not, that could have answered. */
export function candidatesFor({ key, name }: Wanted, blueprint: Blueprint | undefined): LinkedBean[] {
  if (!blueprint) return [];
  const { candidates } = blueprint;
  const own = name === undefined ? candidates.withKey(key!) : candidates.matching(key, name);
  return [...own, ...candidatesFor({ key, name }, blueprint.parent)];
}

/** Words every unmet dependency, with one problem for all who miss the same thing. */
export function describeUnmet(blueprint: Blueprint): Problem[] {
  const { beans, unmet } = blueprint.wired;
  if (unmet.length === 0) return [];
  const askedBy = new Map<LinkedBean, LinkedBean>();
  for (const bean of beans) for (const need of bean.needs) if (!askedBy.has(need)) askedBy.set(need, bean);
  const pathTo = (asker: LinkedBean | undefined): string[] => {
    const path = new Set<LinkedBean>();
    for (let at = asker; at && !path.has(at); at = askedBy.get(at)) path.add(at);
    return [...path].reverse().map((bean) => bean.name);
  };

  const ids = new Map<unknown, number>();
  const idOf = (value: unknown): number => ids.get(value) ?? ids.set(value, ids.size).size - 1;
  const groups = new Map<string, Unmet[]>();
  for (const each of unmet) {
    const { miss } = each;
    const wanted = miss.why === 'invalid' ? [] : [miss.wanted].flat().map(({ key, name }) => [idOf(key), name]);
    append(
      groups,
      JSON.stringify([miss.why, wanted, 'problems' in miss && miss.problems.map(({ message }) => message)]),
      each,
    );
  }

  return [...groups.values()].flatMap((group, i) => {
    const { miss, asker } = group[0]!;
    if (isAftermath(miss, blueprint)) return [];
    const shown = i < HINTED_PROBLEMS ? group.slice(0, SHOWN_ASKERS) : [];
    const askers = shown.map((each) => (each.asker ? `${arrows(pathTo(each.asker))} (${each.place})` : each.place));
    if (shown.length === 0) askers.push(asker?.name ?? '');
    else if (group.length > shown.length) askers.push(`... and ${group.length - shown.length} more`);
    const path = shown.length > 0 ? pathTo(asker) : undefined;
    return describeMiss(miss, blueprint, asker, i < HINTED_PROBLEMS).map((problem) => ({
      ...problem,
      path,
      details: { 'Needed by': askers, ...problem.details },
    }));
  });
}

/** The bean is missing only because a condition is faulty, and that fault is a problem of its own. */
function isAftermath(miss: Miss, blueprint: Blueprint): boolean {
  if (miss.why !== 'missing' || blueprint.findings.problems.length === 0) return false;
  const candidates = miss.wanted.flatMap((wanted) => candidatesFor(wanted, blueprint));
  return candidates.flatMap((bean) => [bean, ...bean.parents]).some(({ checks }) => checks.some(breakagesOf));
}

export function describeMiss(
  miss: Miss,
  blueprint: Blueprint,
  asker?: LinkedBean,
  withHints = true,
): readonly Problem[] {
  if (miss.why === 'ambiguous') return [ambiguity(miss.wanted, miss.candidates)];
  if (miss.why === 'invalid' || miss.wanted.length === 0) return miss.problems;

  const first = miss.wanted[0]!;
  const subject = `${first.key === undefined ? 'is' : 'provides'} ${listOf(miss.wanted.map(labelOfWanted), 'or')}`;
  const candidates = miss.wanted.flatMap((wanted) => candidatesFor(wanted, blueprint));
  const removed = candidates.find((bean) => bean.removedBy && isActive(bean.removedBy));
  const { lines, cures } = trace(withHints ? candidates.filter((bean) => !isActive(bean)) : []);
  const details = lines.length > 0 ? { Considered: lines } : undefined;
  if (removed) {
    const message = `No bean ${subject}: ${overrideLabel(removed.removedBy!)} removed ${removed.name}, and does not provide it.`;
    const cure = `Add ${labelOfWanted(first)} to what the override provides, or override it too.`;
    return [{ code: 'removed-by-override', message, details, cure }];
  }
  const advice = [...cures, `declare a bean that ${subject}`].join(', or ');
  const hints = withHints ? hintsFor(first, candidates, blueprint, asker) : [];
  const cure = [`${advice[0]!.toUpperCase()}${advice.slice(1)}.`, ...hints].join('\n');
  return [{ code: 'missing-bean', message: `No bean ${subject}.`, details, cure }, ...miss.problems];
}

/** Hints that the state supports. */
function hintsFor(
  { key, name }: Wanted,
  candidates: readonly LinkedBean[],
  blueprint: Blueprint,
  asker?: LinkedBean,
): string[] {
  const active = blueprint.linker.indexes.flatMap((index) => index.beans).filter((bean) => !bean.hidden);
  const hints: (string | false | undefined)[] = [];
  if (asker && candidates.includes(asker))
    hints.push(`${asker.name} provides it, but a bean is never its own candidate.`);
  if (name !== undefined) {
    const namesake = key !== undefined && active.find((bean) => bean.name === name && !bean.keys.includes(key));
    const peers = key === undefined ? active : active.filter((bean) => bean.keys.includes(key));
    hints.push(
      namesake && `The bean ${name} does not provide ${labelOf(key)}.`,
      didYouMean(
        name,
        peers.map((bean) => bean.name),
      ),
    );
  } else if (key !== undefined) {
    const label = labelOf(key);
    const qualified = candidates.filter((bean) => isActive(bean) && bean.qualifiedOnly);
    const twin = [...active, ...blueprint.candidates.beans].find((bean) =>
      bean.keys.some((other) => other !== key && labelOf(other) === label),
    );
    const lookalikes = active.filter((bean) => !bean.keys.includes(key) && looksLike(bean.spec.type, key));
    hints.push(
      qualified.length > 0 &&
        `${qualified[0]!.name} is qualifiedOnly: ask for named(${label}, '${qualified[0]!.name}').`,
      twin &&
        `${titleOf(twin)} provides a different key that is also labelled ${label}. A package may be installed twice: keep one copy, or share the key with token.for.`,
      candidates.length === 0 &&
        !twin &&
        sourceKind(key) &&
        `${label} defines a bean, but is not listed in beans or imported.`,
      !twin &&
        lookalikes.length > 0 &&
        `If ${listOf(
          lookalikes.map((bean) => bean.name),
          'or',
        )} implements ${label}, add provides: ${label}; implements leaves no trace at run time.`,
      candidates.length === 0 &&
        !twin &&
        lookalikes.length === 0 &&
        didYouMean(
          label,
          active.flatMap((bean) => bean.keys.map(labelOf)),
        ),
    );
  }
  return hints.filter((hint) => typeof hint === 'string');
}

/** `SmtpMailer` probably implements `Mailer`. */
export function looksLike(type: Class | undefined, key: Key): boolean {
  const label = labelOf(key);
  return type !== undefined && label.length > 2 && type.name !== label && type.name.endsWith(label);
}

function ambiguity(wanted: Wanted, candidates: readonly LinkedBean[]): Problem {
  const primaries = candidates.filter((bean) => bean.primary).length;
  const flags = (bean: LinkedBean): string => (bean.primary ? ': primary' : bean.fallback ? ': fallback' : '');
  const shown = candidates.slice(0, 10).map((bean) => titleOf(bean) + flags(bean));
  if (candidates.length > shown.length) shown.push(`... and ${candidates.length - shown.length} more`);
  const label = labelOfWanted(wanted);
  return {
    code: 'ambiguous-bean',
    message: `${candidates.length} beans ${wanted.key === undefined ? 'are' : 'provide'} ${label}, and one is needed.`,
    details: { Candidates: shown },
    cure:
      wanted.name !== undefined
        ? 'Give each a name of its own.'
        : `${primaries > 1 ? 'Leave @Primary on one' : 'Mark one @Primary'}, or ask for named(${label}, '${candidates[0]!.name}') or all(${label}).`,
  };
}
