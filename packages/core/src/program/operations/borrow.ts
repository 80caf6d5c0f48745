// What a factory still does to an instance that it only hands on.
import { refuse } from '../../model/errors/adzuki-error.js';
import { formatWarning } from '../../model/errors/format-problems.js';
import { NONE, toArray } from '../../model/values.js';
import { takeOverFetched } from '../../ownership/holding.js';
import { ownershipOf, ownGiven } from '../../ownership/ownership.js';
import { unusedAnnotation } from '../../plan/titles.js';
import { type BeanState, warnOnce } from '../../state/bean-state.js';
import type { Build } from '../../state/build.js';
import type { Ownership } from '../../state/owner.js';
import type { Operation } from '../../state/program.js';
import { KEEP } from './keep.js';

/**
 * Cuts the rest of a build's program down to its own `init` option, if nothing has initialized the instance, and the
 * customizers of its keys that have not run on it. Those of `Object` are for what a bean makes itself.
 */
export function borrow(build: Build): void {
  const { instance, program } = build;
  const bean = build.bean!;
  takeOverFetched(build, instance);
  refuseOwnAnnotations(bean);
  const ownership = ownershipOf(bean.container.tree, instance) ?? ownGiven(bean, instance, build.owner);
  const isInitialized = ownership.operations.some(isHook);
  warnOfUnrunHooks(bean, ownership, isInitialized);

  const done = ownership.isReplacement ? ownership.operations : upToReplacement(ownership.operations);
  const isDue = ({ customizer }: Operation): boolean =>
    customizer !== undefined && customizer.spec.key !== Object && !done.some((each) => each.customizer === customizer);
  const due = [...(isInitialized ? NONE : initOptionOf(bean)), ...program.operations.filter(isDue)];
  ownership.operations = [...upToReplacement(due), ...ownership.operations];
  build.borrowed = ownership;
  build.program = { ...program, operations: [...program.operations.slice(0, build.next), ...due, KEEP] };
}

/** The lender has its own interceptors, and its methods are listed already. */
function refuseOwnAnnotations({ linked, container }: BeanState): void {
  const { annotationTakers } = container.beanPlan.graph;
  const own = linked.annotations.find(
    (each) => annotationTakers.isListed(each.use.key) || linked.spec.annotations.includes(each),
  );
  const cure = 'To give a bean another key, use alias(...). Annotate the bean that makes the instance.';
  if (own) refuse(unusedAnnotation([own], linked.title, "its factory only hands on another bean's instance", cure));
}

const isHook = ({ kind }: Operation): boolean => kind === 'hook';

/** An instance is untouched by the customizer that replaces it, and by all that follow. */
function upToReplacement(operations: readonly Operation[]): readonly Operation[] {
  const first = operations.findIndex(({ customizer }) => customizer?.spec.replace);
  return first < 0 ? operations : operations.slice(0, first);
}

/** The operations for the option `init`, without the hooks of the instance's class. */
function initOptionOf({ linked, program }: BeanState): readonly Operation[] {
  const { init } = linked.spec;
  if (typeof init === 'function') return toArray(program!.operations.findLast(isHook));
  return init ? program!.operations.filter(({ member }) => member === init) : NONE;
}

/** A hook that the lender has too is no loss. */
function warnOfUnrunHooks(borrower: BeanState, lent: Ownership, isInitialized: boolean): void {
  const { init, destroy } = borrower.linked.spec;
  const lender = lent.bean.spec;
  const isBorrowersInit = (hook: Operation): boolean =>
    hook.member === init || borrower.program!.operations.includes(hook);
  const sharesInit = init === lender.init || lent.operations.filter(isHook).some(isBorrowersInit);
  const sharesDestroy = destroy === lender.destroy || lent.destroy?.methods.some(({ member }) => member === destroy);
  if (init && isInitialized && !sharesInit) warnOfUnrunHook(borrower, 'init');
  if (destroy && !sharesDestroy) warnOfUnrunHook(borrower, 'destroy');
}

function warnOfUnrunHook(bean: BeanState, option: 'init' | 'destroy'): void {
  const message = `${bean.linked.title} hands on an instance that is another bean's already, so its ${option} is not run.`;
  const cure = `Give ${option} to the bean that makes the instance.`;
  warnOnce(bean, formatWarning({ code: 'lent-bean', message, cure }));
}
