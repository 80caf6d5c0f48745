// Whose an instance is, and so who disposes it. Nothing else decides that.
//
// 1. An instance belongs to the container, the scope or the caller that it was made for.
// 2. A factory that hands on an instance that is a bean's already only lends it.
// 3. Ownership ends when disposal begins, or when the caller gets the instance. It may then be owned anew.
// 4. A build belongs to its owner from its first step. If it fails, what it holds is disposed at once.
// 5. An owner keeps instances in the order that they were completed.
import { disposeMethodOf, hasIdentity } from '../../model/members.js';
import { NONE } from '../../model/values.js';
import type { LinkedBean } from '../../plan/link/linked-bean.js';
import { waitsOf } from '../model/build.js';
import type { BeanState, Build, ContainerTree, Owner, Ownership, ScopeState } from '../model/state.js';
import { type DestroyHooks, NO_HOOKS, type Step, type Steps } from '../model/steps.js';
import { attach } from './owner.js';

/** Rule 1. `undefined` stands for the caller. */
export function ownerFor(
  bean: BeanState,
  scope: ScopeState | undefined,
  ownerOfAsker: Owner | undefined,
): Owner | undefined {
  if (bean.scope === 'transient') return ownerOfAsker;
  return bean.scope === 'singleton' ? bean.container : scope;
}

/** Rule 1, for a look-up. What a bean fetches through its own provider while it is built is made for that bean. */
export function ownerOfLookup(scope: ScopeState | undefined, holder: Build | undefined): Owner | undefined {
  return holder ? holder.owner : scope;
}

/** Rule 3: the ownership of an instance, while it lasts. */
export function ownershipOf(tree: ContainerTree, instance: unknown): Ownership | undefined {
  const ownership = tree.owners.get(instance as object);
  if (!ownership) return undefined;
  const status = ownership.owner?.status;
  const hasEnded = status === 'closed' || (status === 'disposing' && !ownership.destroy);
  return hasEnded ? undefined : ownership;
}

/** Rule 2. A plain instance is not remembered, so `given` and the scope are searched too. */
export function isLent(
  tree: ContainerTree,
  instance: unknown,
  scope: ScopeState | undefined,
  given: readonly unknown[],
): boolean {
  if (!hasIdentity(instance)) return false;
  return (
    ownershipOf(tree, instance) !== undefined ||
    given.includes(instance) ||
    scope?.instances.includes(instance) === true
  );
}

/** Begins the ownership of a new instance. `isRemembered` lets a factory that hands it on be known for a borrower. */
export function own(
  bean: BeanState,
  steps: Steps,
  instance: unknown,
  owner: Owner | undefined,
  isRemembered: boolean,
): Ownership {
  const disposes = steps.alwaysDisposes || (steps.destroy !== undefined && disposeMethodOf(instance) !== undefined);
  const ownership = createOwnership(bean.linked, instance, disposes ? steps.destroy : undefined, steps.list, owner);
  if (isRemembered) remember(bean.container.tree, ownership);
  return ownership;
}

/** For an instance that the container did not make, and never disposes. */
export function ownGiven(bean: BeanState, instance: unknown, owner: Owner | undefined): Ownership {
  const ownership = createOwnership(bean.linked, instance, undefined, NONE, owner);
  remember(bean.container.tree, ownership);
  return ownership;
}

/** Begins the ownership of what a customizer put in an instance's place, unless that is a bean's already. */
export function ownReplacement(
  bean: BeanState,
  replaced: unknown,
  replacement: unknown,
  owner: Owner | undefined,
  scope: ScopeState | undefined,
  inputs: readonly unknown[],
): Ownership | undefined {
  const { tree } = bean.container;
  if (replacement === replaced || isLent(tree, replacement, scope, inputs)) return undefined;
  // A proxy or a copy shares the original's dispose method, which must run once.
  const dispose = disposeMethodOf(replacement);
  const destroy = dispose && dispose !== disposeMethodOf(replaced) ? NO_HOOKS : undefined;
  const steps = [...(ownershipOf(tree, replaced)?.steps ?? NONE), ...bean.steps!.list];
  const ownership = createOwnership(bean.linked, replacement, destroy, steps, owner);
  ownership.isReplacement = true;
  remember(tree, ownership);
  return ownership;
}

function createOwnership(
  bean: LinkedBean,
  instance: unknown,
  destroy: DestroyHooks | undefined,
  steps: readonly Step[],
  owner: Owner | undefined,
): Ownership {
  return { instance, bean, destroy, steps, isReplacement: false, owner, isOver: false, register: undefined };
}

function remember(tree: ContainerTree, ownership: Ownership): void {
  const { instance } = ownership;
  if (!hasIdentity(instance) || ownershipOf(tree, instance)) return;
  tree.owners.set(instance, ownership);
  ownership.register = tree.owners;
}

/** Rule 3. An entry that is left in a weak map would keep its instance until the next full collection. */
export function endOwnership(ownership: Ownership): void {
  ownership.isOver = true;
  ownership.register?.delete(ownership.instance as object);
  ownership.register = undefined;
}

/** Rule 5: the instance is complete. */
export function keep(ownership: Ownership): void {
  const { owner } = ownership;
  if (!owner || !ownership.destroy) return;
  if (owner.owned) owner.owned.push(ownership);
  else owner.owned = [ownership];
  attach(owner);
}

/** Rule 3: the caller has the instance. */
export function release(ownership: Ownership): void {
  if (!ownership.owner) endOwnership(ownership);
}

/** A factory that hands on a transient which it fetched as a caller passes it to its own owner. */
export function takeOverFetched(build: Build, instance: unknown): void {
  const fetched = build.waits?.fetched ?? [];
  const place = fetched.findIndex((group) => group.some((each) => each.instance === instance));
  if (place < 0) return;
  const [group] = fetched.splice(place, 1) as [Ownership[]];
  for (const ownership of group) {
    ownership.owner = build.owner;
    keep(ownership);
  }
  hold(build, group);
}

/** A build is done. What a transient holds stays with the build that it is for, which may yet fail. */
export function commit(build: Build): void {
  const { bean, parent, own: owns, transients, lookup } = build;
  owns?.forEach(keep);
  releaseFetched(build);
  if ((!owns && !transients) || (bean && bean.scope !== 'transient')) return;
  const held = transients ?? [];
  if (owns) held.push(...owns);
  if (bean) return hold(parent!, held);

  const { holder, asker } = lookup;
  if (holder?.status === 'running') hold(holder, held);
  else if (asker?.status === 'running' && !build.owner) waitsOf(asker).fetched.push(held);
  else held.forEach(release);
}

/** Rule 4: a build has failed. Gives what must be disposed, in order of completion. */
export function rollBack(build: Build): Ownership[] {
  releaseFetched(build);
  // What a borrower had yet to do to a lent instance is due again.
  const unrun: readonly Step[] = build.step < 0 ? NONE : build.steps.slice(build.step);
  const lent = unrun.length > 0 ? ownershipOf(build.container.tree, build.instance) : undefined;
  if (lent) lent.steps = lent.steps.filter((step) => !unrun.includes(step));
  const held = [...(build.transients ?? NONE), ...(build.own ?? NONE)];
  for (const ownership of held) {
    const owned = ownership.owner?.owned;
    const place = owned?.lastIndexOf(ownership) ?? -1;
    if (place >= 0) owned!.splice(place, 1);
    if (!ownership.destroy) endOwnership(ownership);
  }
  return held.filter((ownership) => ownership.destroy);
}

function hold(build: Build, ownerships: Ownership[]): void {
  if (!build.transients) build.transients = ownerships;
  else for (const ownership of ownerships) build.transients.push(ownership);
}

function releaseFetched(build: Build): void {
  if (build.waits) for (const group of build.waits.fetched) group.forEach(release);
}
