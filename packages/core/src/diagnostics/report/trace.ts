import { NONE } from '../../model/values.js';
import type { Candidate } from '../../plan/candidates.js';
import type { Decision } from '../../plan/decide/decision.js';
import { titleOf } from '../../plan/titles.js';
import { reasonsFor, type TracedReason } from './reasons.js';

/** Indented lines that follow conditions to their root causes, and what would mend those. */
export interface Trace {
  readonly lines: string[];
  readonly cures: string[];
}

/** A candidate, with the decision of the container that it belongs to. */
export interface Traced {
  readonly candidate: Candidate;
  readonly decision: Decision;
}

const SIBLINGS = 8;
const [HEAD_LINES, TAIL_LINES] = [30, 10];
const MAX_INDENT = 14;

type Step = { readonly depth: number } & (Traced | { reason: TracedReason; decision: Decision } | { text: string });

export function trace(subjects: readonly Traced[]): Trace {
  const lines: string[] = [];
  const cures = new Set<string>();
  const told = new Set<Candidate>();
  const steps: Step[] = [];
  const write = (depth: number, text: string): void => void lines.push('  '.repeat(Math.min(depth, MAX_INDENT)) + text);
  const enqueue = (siblings: readonly Traced[], depth: number): void => {
    if (siblings.length > SIBLINGS) steps.push({ depth, text: `... and ${siblings.length - SIBLINGS} more` });
    for (const { candidate, decision } of siblings.slice(0, SIBLINGS).reverse())
      steps.push({ depth, candidate: decision.latest(candidate), decision });
  };
  const tell = ({ candidate, decision }: Traced, depth: number): void => {
    const heading = `${depth === 0 ? titleOf(candidate) : candidate.name}: ${decision.statusOf(candidate)}`;
    if (told.has(candidate)) return write(depth, `${heading}, see above`);
    told.add(candidate);
    const reasons = reasonsFor(candidate, decision).filter((reason) => decision.isActive(candidate) || !reason.matched);
    for (const { cure, matched } of reasons) if (cure && !matched) cures.add(cure);
    const isRootCause = reasons.length === 1 && !reasons[0]!.causes?.().length;
    if (depth > 0 && isRootCause) return write(depth, `${heading}, ${reasons[0]!.message}`);
    write(depth, heading);
    for (const reason of reasons.reverse()) steps.push({ depth: depth + 1, reason, decision });
  };

  enqueue(subjects, 0);
  while (steps.length > 0) {
    const step = steps.pop()!;
    if ('text' in step) write(step.depth, step.text);
    else if ('candidate' in step) tell(step, step.depth);
    else {
      const { depth, reason, decision } = step;
      write(depth, reason.message);
      const causes = reason.matched ? NONE : (reason.causes?.() ?? NONE);
      const traced = causes.map((candidate) => ({ candidate, decision }));
      enqueue(traced, depth + 1);
    }
  }
  // The end of a long chain is its root cause, so the middle is what goes.
  const omitted = lines.length - HEAD_LINES - TAIL_LINES;
  if (omitted > 1) lines.splice(HEAD_LINES, omitted, `... ${omitted} lines left out ...`);
  return { lines, cures: [...cures].slice(0, 3) };
}
