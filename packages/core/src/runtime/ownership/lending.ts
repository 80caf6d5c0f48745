import type { Hook } from '../../definitions/definition.js';
import { formatWarning } from '../../errors/format-problems.js';
import type { LinkedBean } from '../../plan/link/linked-bean.js';
import { NONE, toArray } from '../../support/values.js';
import type { BeanState, Build, Ownership } from '../model/state.js';
import type { Step, Steps } from '../model/steps.js';
import { warnOnce } from '../model/warnings.js';
import { ownershipOf, ownGiven, takeOverFetched } from './ownership.js';

/**
 * The steps that a borrower still runs on a lent instance: the customizers that have not run on it, and its own `init`
 * option if nothing has initialized it.
 */
export function stepsForBorrower(build: Build, steps: Steps, instance: unknown): readonly Step[] {
  const bean = build.bean!;
  takeOverFetched(build, instance);
  const ownership = ownershipOf(bean.container.tree, instance) ?? ownGiven(bean, instance, build.owner);
  const done = ownership.steps;
  const ownInit = initOptionOf(bean.linked, steps);
  const isInitialized = done.some((step) => step.kind === 'init');
  const hasRun = ({ customizer }: Step): boolean =>
    stepsOnItself(ownership).some((step) => step.customizer === customizer);
  const due = [...(isInitialized ? NONE : ownInit), ...steps.list.filter((step) => step.customizer && !hasRun(step))];

  const firstReplacement = due.findIndex((step) => step.kind === 'replace');
  ownership.steps = [...(firstReplacement < 0 ? due : due.slice(0, firstReplacement)), ...done];
  const { init, destroy } = bean.linked.spec;
  if (isInitialized && ownInit.some((step) => step.kind === 'init' && !isAmong(step, done, init, ownership)))
    warnOfUnrunHook(bean, 'init');
  if (destroy && !isDestroyedWith(destroy, ownership)) warnOfUnrunHook(bean, 'destroy');
  return due;
}

/** The steps that an instance has been through. An original is untouched by a replacement, and by what follows one. */
function stepsOnItself({ steps, isReplacement }: Ownership): readonly Step[] {
  const firstReplacement = isReplacement ? -1 : steps.findIndex((step) => step.kind === 'replace');
  return firstReplacement < 0 ? steps : steps.slice(0, firstReplacement);
}

/** The steps for the option `init`, without the hooks of the instance's class. */
function initOptionOf({ spec: { init } }: LinkedBean, { list }: Steps): readonly Step[] {
  if (typeof init === 'function') return toArray(list.findLast((step) => step.kind === 'init'));
  return init ? list.filter((step) => step.member === init && step.kind !== 'field') : NONE;
}

function isAmong(step: Step, done: readonly Step[], option: Hook<unknown> | undefined, { bean }: Ownership): boolean {
  const isSame = (other: Step): boolean =>
    other === step || (other.kind === 'init' && step.member !== undefined && other.member === step.member);
  return option === bean.spec.init || done.some(isSame);
}

function isDestroyedWith(hook: NonNullable<Hook<unknown>>, { bean, destroy }: Ownership): boolean {
  return hook === bean.spec.destroy || destroy?.methods.some(({ member }) => member === hook) === true;
}

function warnOfUnrunHook(bean: BeanState, option: 'init' | 'destroy'): void {
  const message = `${bean.linked.title} hands on an instance that is another bean's already, so its ${option} is not run.`;
  warnOnce(
    bean,
    formatWarning({ code: 'lent-bean', message, cure: `Give ${option} to the bean that makes the instance.` }),
  );
}
