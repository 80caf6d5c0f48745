// Whose an instance is, and so who disposes it. Nothing else decides that.
//
// 1. An instance belongs to the container, the scope or the caller that it was made for.
// 2. A factory that hands on an instance that is a bean's already only lends it.
// 3. Ownership ends when disposal begins, or when the caller gets the instance. It may then be owned anew.
// 4. A build belongs to its owner from its first operation. If it fails, what it holds is disposed at once.
// 5. An owner keeps instances in the order that they were completed.
import { disposeMethodOf, hasIdentity } from '../model/members.js';
import { appended, NONE } from '../model/values.js';
import type { BeanState } from '../state/bean-state.js';
import type { ContainerTree, Owner, Ownership, ScopeState } from '../state/owner.js';
import type { DestroyHooks, Operation, Program } from '../state/program.js';
import { attach } from './owner-tree.js';

export const NO_HOOKS: DestroyHooks = { methods: NONE, callback: undefined };

/** Rule 1. `undefined` stands for the caller. */
export function ownerFor(
  bean: BeanState,
  scope: ScopeState | undefined,
  ownerOfAsker: Owner | undefined,
): Owner | undefined {
  if (bean.scope === 'transient') return ownerOfAsker;
  return bean.scope === 'singleton' ? bean.container : scope;
}

/** Rule 3: the ownership of an instance, while it lasts. */
export function ownershipOf(tree: ContainerTree, instance: unknown): Ownership | undefined {
  const ownership = tree.owners.get(instance as object);
  if (!ownership) return undefined;
  const status = ownership.owner?.status;
  const hasEnded = status === 'closed' || (status === 'disposing' && !ownership.destroy);
  return hasEnded ? undefined : ownership;
}

/** Rule 2. A plain instance is not remembered, so what the bean was given and the current scope are searched too. */
function isLent({ container }: BeanState, instance: unknown, given: readonly unknown[]): boolean {
  if (!hasIdentity(instance)) return false;
  if (ownershipOf(container.tree, instance) || given.includes(instance)) return true;
  return container.stack.currentScope?.instances.includes(instance) === true;
}

/** What a constructor or factory has given, and for whom. */
export interface Claim {
  readonly bean: BeanState;
  readonly program: Program;
  readonly instance: unknown;
  readonly owner: Owner | undefined;
  readonly given: readonly unknown[];
  /** False if it has no dispose symbol, or one would not count. */
  readonly mayHaveSymbol: boolean;
  /** It is made for another bean's code, or goes straight to a caller. */
  readonly isNested: boolean;
  readonly isForCaller: boolean;
}

/** Rules 1 and 2: begins the ownership of an instance, unless it is lent, or nothing would ever ask whose it is. */
export function own(claim: Claim): Ownership | 'lent' | undefined {
  const { bean, program, instance, owner } = claim;
  const disposes = program.alwaysDisposes || (claim.mayHaveSymbol && disposeMethodOf(instance) !== undefined);
  // These are few, and any of them could be handed on.
  const mustTrackIdentity = owner?.kind === 'container' || claim.isNested;
  if (!mustTrackIdentity && !program.hasEffects && !disposes) return undefined;

  const mayBeLent = mustTrackIdentity || bean.linked.spec.use !== 'class';
  if (mayBeLent && isLent(bean, instance, claim.given)) return 'lent';
  const isRemembered = mustTrackIdentity || (bean.container.tree.mayLend && !claim.isForCaller);
  if (!isRemembered && !disposes) return undefined;
  const ownership = createOwnership(bean, instance, disposes ? program.destroy : undefined, program.operations, owner);
  return isRemembered ? remembered(bean, ownership) : ownership;
}

/** For an instance that the container did not make, and never disposes. */
export function ownGiven(bean: BeanState, instance: unknown, owner: Owner | undefined): Ownership {
  return remembered(bean, createOwnership(bean, instance, undefined, NONE, owner));
}

/** Adds to `owned` the ownership of what a customizer put in an instance's place, unless that is a bean's already. */
export function ownReplacement(
  bean: BeanState,
  replaced: unknown,
  replacement: unknown,
  owner: Owner | undefined,
  given: readonly unknown[],
  owned: Ownership[] | undefined,
): Ownership[] | undefined {
  if (replacement === replaced || isLent(bean, replacement, given)) return owned;
  // A proxy or a copy shares the original's dispose method, which must run once.
  const dispose = disposeMethodOf(replacement);
  const destroy = dispose && dispose !== disposeMethodOf(replaced) ? NO_HOOKS : undefined;
  const earlier = ownershipOf(bean.container.tree, replaced)?.operations ?? NONE;
  const ownership = createOwnership(bean, replacement, destroy, [...earlier, ...bean.program!.operations], owner);
  ownership.isReplacement = true;
  return appended(owned, remembered(bean, ownership));
}

function createOwnership(
  { linked: bean }: BeanState,
  instance: unknown,
  destroy: DestroyHooks | undefined,
  operations: readonly Operation[],
  owner: Owner | undefined,
): Ownership {
  return { instance, bean, destroy, operations, isReplacement: false, owner, isOver: false, register: undefined };
}

/** Lets a factory that hands the instance on be known for a borrower. */
function remembered({ container: { tree } }: BeanState, ownership: Ownership): Ownership {
  const { instance } = ownership;
  if (!hasIdentity(instance) || ownershipOf(tree, instance)) return ownership;
  tree.owners.set(instance, ownership);
  ownership.register = tree.owners;
  return ownership;
}

/** Rule 3. An entry that is left in a weak map would keep its instance until the next full collection. */
export function endOwnership(ownership: Ownership): void {
  ownership.isOver = true;
  ownership.register?.delete(ownership.instance as object);
  ownership.register = undefined;
}

/** Rule 5: the instances are complete. */
export function keep(ownerships: readonly Ownership[]): void {
  for (const ownership of ownerships) {
    const { owner } = ownership;
    if (!owner || !ownership.destroy) continue;
    owner.owned = appended(owner.owned, ownership);
    attach(owner);
  }
}

/** Rule 3: the caller has the instances. */
export function release(ownerships: readonly Ownership[]): void {
  for (const ownership of ownerships) if (!ownership.owner) endOwnership(ownership);
}
