// Two factories may give one object. The second must not hand it on while the first is still initializing it.
import { hasIdentity } from '../../model/members.js';
import type { LinkedBean } from '../../plan/link/linked-bean.js';
import { waitsOf } from '../model/build.js';
import type { Build, ContainerTree, Waits } from '../model/state.js';
import { waitChain } from './cycles.js';

/** Lists the instance of a build that is waiting for one of its steps. */
export function noteUnfinished(build: Build): void {
  const { instance, container, step } = build;
  if (step < 0 || !hasIdentity(instance) || container.tree.unfinished.has(instance)) return;
  container.tree.unfinished.set(instance, { build, onSettled: [] });
  waitsOf(build).unfinished.push(instance);
}

export function noteFinished({ unfinished }: Waits, tree: ContainerTree): void {
  for (const instance of unfinished) {
    for (const wake of tree.unfinished.get(instance)!.onSettled) wake();
    tree.unfinished.delete(instance);
  }
}

/** Whether another build is at work on what a factory gave, and does not itself wait for this one. */
export function mustWaitFor(instance: unknown, build: Build): boolean {
  const { unfinished } = build.container.tree;
  const other = unfinished.size > 0 && isFactory(build.bean!.linked) ? unfinished.get(instance) : undefined;
  return other !== undefined && !waitChain(other.build, build);
}

export function whenFinished({ instance, container }: Build): Promise<void> {
  return new Promise((resolve) => container.tree.unfinished.get(instance)!.onSettled.push(resolve));
}

export const isFactory = ({ spec }: LinkedBean): boolean => spec.use === 'factory' || spec.use === 'method';
