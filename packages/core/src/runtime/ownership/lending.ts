import { formatWarning } from '../../model/errors/format-problems.js';
import { NONE, toArray } from '../../model/values.js';
import { isForEveryBean } from '../../plan/link/customizers.js';
import type { LinkedBean } from '../../plan/link/linked-bean.js';
import type { BeanState, Build, Ownership } from '../model/state.js';
import type { Step, Steps } from '../model/steps.js';
import { warnOnce } from '../model/warnings.js';
import { ownershipOf, ownGiven, takeOverFetched } from './ownership.js';

/**
 * The steps that a borrower still runs on a lent instance: its own `init` option if nothing has initialized it, and the
 * customizers of its keys that have not run on it. Those of `Object` are for what a bean makes itself.
 */
export function stepsForBorrower(build: Build, steps: Steps, instance: unknown): readonly Step[] {
  const bean = build.bean!;
  takeOverFetched(build, instance);
  const ownership = ownershipOf(bean.container.tree, instance) ?? ownGiven(bean, instance, build.owner);
  const isInitialized = ownership.steps.some(({ kind }) => kind === 'init');
  warnOfUnrunHooks(bean, ownership, isInitialized);

  const done = ownership.isReplacement ? ownership.steps : upToReplacement(ownership.steps);
  const isDue = ({ customizer }: Step): boolean =>
    customizer !== undefined && !isForEveryBean(customizer) && !done.some((step) => step.customizer === customizer);
  const due = [...(isInitialized ? NONE : initOptionOf(bean.linked, steps)), ...steps.list.filter(isDue)];
  ownership.steps = [...upToReplacement(due), ...ownership.steps];
  return due;
}

/** An instance is untouched by the step that replaces it, and by all that follow. */
function upToReplacement(steps: readonly Step[]): readonly Step[] {
  const first = steps.findIndex(({ kind }) => kind === 'replace');
  return first < 0 ? steps : steps.slice(0, first);
}

/** The steps for the option `init`, without the hooks of the instance's class. */
function initOptionOf({ spec: { init } }: LinkedBean, { list }: Steps): readonly Step[] {
  if (typeof init === 'function') return toArray(list.findLast(({ kind }) => kind === 'init'));
  return init ? list.filter(({ kind, member }) => member === init && kind !== 'field') : NONE;
}

/** A hook that the lender has too is no loss. */
function warnOfUnrunHooks(
  borrower: BeanState,
  { bean: lender, steps, destroy: hooks }: Ownership,
  isInitialized: boolean,
): void {
  const { init, destroy } = borrower.linked.spec;
  const isBorrowersInit = (step: Step): boolean =>
    step.kind === 'init' && (step.member === init || borrower.steps!.list.includes(step));
  const sharesInit = init === lender.spec.init || steps.some(isBorrowersInit);
  const sharesDestroy = destroy === lender.spec.destroy || hooks?.methods.some(({ member }) => member === destroy);
  if (init && isInitialized && !sharesInit) warnOfUnrunHook(borrower, 'init');
  if (destroy && !sharesDestroy) warnOfUnrunHook(borrower, 'destroy');
}

function warnOfUnrunHook(bean: BeanState, option: 'init' | 'destroy'): void {
  const message = `${bean.linked.title} hands on an instance that is another bean's already, so its ${option} is not run.`;
  warnOnce(
    bean,
    formatWarning({ code: 'lent-bean', message, cure: `Give ${option} to the bean that makes the instance.` }),
  );
}
