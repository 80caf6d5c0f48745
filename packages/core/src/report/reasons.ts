import { listOf } from '../errors/wording.js';
import { choose } from '../plan/bean-index.js';
import { type Check, type Element, isActive, type LinkedBean } from '../plan/elements.js';
import { beansSeenBy, holds, isReached } from '../plan/verdict.js';
import { NONE } from '../support/values.js';
import type { Reason } from '../types/report.js';

/** A reason, and where to look next. */
export interface Finding extends Reason {
  readonly cure?: string | undefined;
  /** Inactive elements whose absence it rests on. */
  readonly causes?: () => readonly Element[];
}

const NAMED_BEANS = 4;

function namesOf(beans: readonly LinkedBean[]): string {
  const names = beans.map((bean) => bean.name + (bean.external ? ` (${bean.package})` : ''));
  return listOf(names.length > NAMED_BEANS ? [...names.slice(0, NAMED_BEANS), 'others'] : names);
}

/** What decided a check, as plain facts: these read the same under any number of `not`s. */
function factsBehind(check: Check): string[] {
  if (check.kind === 'test') return [check.outcome.message];
  if ('parts' in check) {
    const deciding = check.parts.filter((part) => check.kind === 'not' || holds(part) === holds(check));
    return deciding.length > 0 ? deciding.flatMap(factsBehind) : [`${check.kind} lists no condition`];
  }
  const seen = beansSeenBy(check, NAMED_BEANS + 1);
  return [
    seen.length > 0
      ? `found a bean ${check.pool.label}: ${namesOf(seen)}`
      : `there is no other bean ${check.pool.label}`,
  ];
}

function findingOf(check: Check): Finding {
  const matched = holds(check);
  if (check.kind === 'test')
    return { ...check.outcome, condition: check.name, cure: matched ? undefined : check.outcome.cure };
  if ('parts' in check) {
    const failed = check.kind === 'not' ? NONE : check.parts.map(findingOf).filter((part) => !part.matched);
    const cure = failed.find((part) => part.cure)?.cure;
    const causes = (): Element[] => failed.flatMap((part) => part.causes?.() ?? []);
    return { condition: check.kind, matched, message: factsBehind(check).join(', and '), cure, causes };
  }

  const { kind: condition, pool, own } = check;
  const seen = beansSeenBy(check, NAMED_BEANS + 1);
  const found = namesOf(condition === 'onSingleCandidate' && matched ? [choose(beansSeenBy(check))!] : seen);
  if (condition === 'onMissingBean') {
    return {
      condition,
      matched,
      message: matched ? `there is no other bean ${pool.label}` : `steps aside for ${found}`,
    };
  }
  if (matched) return { condition, matched, message: `found a bean ${pool.label}: ${found}` };
  if (seen.length > 0) return { condition, matched, message: `needs a single bean ${pool.label}, but found ${found}` };
  const causes = (): LinkedBean[] => pool.members.filter((bean) => !own.has(bean) && !isActive(bean));
  const cure = pool.members.every((bean) => own.has(bean)) ? `declare a bean ${pool.label}` : undefined;
  return { condition, matched, message: `needs a bean ${pool.label}`, causes, cure };
}

/** Why an element has its status. Conditions are judged against the beans that are active in the end. */
export function findingsOf(element: Element): Finding[] {
  if (element.status === 'excluded' || element.status === 'replaced') {
    const notes = element.notes.filter((note) => note.condition !== 'order');
    return element.status === 'excluded' ? notes.map((note) => ({ ...note, cure: 'remove the exclusion' })) : notes;
  }
  if (isReached(element)) return [...element.checks.map(findingOf), ...element.notes];
  const { parents } = element;
  // A component with methods or imports carries its conditions on the configuration that it doubles as.
  if (parents[0]!.instance === element) return findingsOf(parents[0]!);
  const message = `needs the configuration ${listOf(
    parents.map((parent) => parent.name),
    'or',
  )}`;
  return [{ condition: 'configuration', matched: false, message, causes: () => parents }];
}
