import { listOf } from '../../model/errors/wording.js';
import type { Key } from '../../model/key-types.js';
import { labelOf } from '../../model/key.js';
import type { Problem } from '../../model/problem.js';
import { isActive, type LinkedBean } from '../../plan/link/linked-bean.js';
import type { Miss, Wanted } from '../../plan/link/miss.js';
import { howToWrap, wraps } from '../../plan/link/wrappers.js';
import type { BeanPlan } from '../../plan/plan-beans.js';
import { overrideLabel, withPackage } from '../../plan/titles.js';
import { hintsFor } from './hints.js';
import { trace } from './trace.js';

const SHOWN_RIVALS = 10;

export function labelOfWanted({ key, name }: Wanted): string {
  return [key === undefined ? '' : labelOf(key), name === undefined ? '' : `named ${name}`].join(' ').trim();
}

/** The beans of a container and its ancestors, active or not, that could have answered. */
export function candidatesFor({ key, name }: Wanted, plan: BeanPlan | undefined): LinkedBean[] {
  if (!plan) return [];
  const { all } = plan.graph;
  const own = name === undefined ? all.withKey(key!) : all.matching(key, name);
  return [...own, ...candidatesFor({ key, name }, plan.parent)];
}

export function describeMiss(miss: Miss, plan: BeanPlan, asker?: LinkedBean, withHints = true): readonly Problem[] {
  if (miss.why === 'ambiguous') return [ambiguity(miss.wanted, miss.candidates)];
  if (miss.why === 'invalid' || miss.wanted.length === 0) return miss.problems;

  const first = miss.wanted[0]!;
  const subject = `${first.key === undefined ? 'is' : 'provides'} ${listOf(miss.wanted.map(labelOfWanted), 'or')}`;
  const candidates = miss.wanted.flatMap((wanted) => candidatesFor(wanted, plan));
  const { lines, cures } = trace(withHints ? candidates.filter((bean) => !isActive(bean)) : []);
  const details = lines.length > 0 ? { Considered: lines } : undefined;
  for (const { candidate, decision } of candidates) {
    const override = decision.standInFor(candidate);
    const isStandIn = override.index !== candidate.index && decision.isActive(override);
    if (!isStandIn) continue;
    const message = `No bean ${subject}: ${overrideLabel(override)} removed ${withPackage(candidate.name, candidate.package)}, and does not provide it.`;
    const isWrapper = override === asker?.candidate && first.key !== undefined;
    const cure = isWrapper
      ? howToWrap(first.key)
      : `Add ${labelOfWanted(first)} to what the override provides, or override it too.`;
    return [{ code: 'removed-by-override', message, details, cure }];
  }
  const advice = [...cures, `declare a bean that ${subject}`].join(', or ');
  const hints = withHints ? hintsFor(first, candidates, plan, asker) : [];
  const cure = [`${advice[0]!.toUpperCase()}${advice.slice(1)}.`, ...hints].join('\n');
  return [{ code: 'missing-bean', message: `No bean ${subject}.`, details, cure }, ...miss.problems];
}

function ambiguity(wanted: Wanted, candidates: readonly LinkedBean[]): Problem {
  const shown = candidates.slice(0, SHOWN_RIVALS).map((bean) => bean.title + rankOf(bean));
  if (candidates.length > shown.length) shown.push(`... and ${candidates.length - shown.length} more`);
  return {
    code: 'ambiguous-bean',
    message: `${candidates.length} beans ${wanted.key === undefined ? 'are' : 'provide'} ${labelOfWanted(wanted)}, and one is needed.`,
    details: { Candidates: shown },
    cure: wanted.name === undefined ? cureForRivals(wanted.key!, candidates) : 'Give each a name of its own.',
  };
}

function rankOf({ primary, fallback }: LinkedBean): string {
  if (primary) return ': primary';
  return fallback ? ': fallback' : '';
}

function cureForRivals(key: Key, rivals: readonly LinkedBean[]): string {
  const label = labelOf(key);
  const mark = rivals.some((bean) => bean.primary) ? 'Leave @Primary on one' : 'Mark one @Primary';
  const cure = `${mark}, or ask for named(${label}, '${rivals[0]!.name}') or all(${label}).`;
  return rivals.some((bean) => wraps(bean, key)) ? `${cure}\n${howToWrap(key)}` : cure;
}
