import type { Problem } from '../model/problem.js';
import { closedOwnerOf } from '../ownership/owner-tree.js';
import type { BeanState } from '../state/bean-state.js';
import { beansIn, type Build, pathOf, waitChain } from '../state/build.js';
import { closed, cycle, noScope, notIncluded, notSupplied } from '../state/failures.js';

/** Why a build cannot have a bean that is not built, if it cannot. `underWay` is that bean's build, if it has one. */
export function obstacleTo(bean: BeanState, build: Build, underWay: Build | undefined): Problem | undefined {
  const { linked } = bean;
  if (!linked.linked) return notIncluded(linked);
  if (bean.scope === 'request') {
    if (!build.scope) return noScope([...pathOf(build), linked]);
    const closedOwner = closedOwnerOf(build.scope);
    if (closedOwner) return closed(closedOwner.kind);
    if (linked.spec.use === 'supplied') return notSupplied([...pathOf(build), linked]);
  }
  // The plan has no cycle, so only a look-up from within a bean's own code can close one.
  if (!build.lookup.asker) return undefined;
  const loop = underWay ? waitChain(underWay, build) : transientLoop(build, bean);
  return loop && cycle([...beansIn(loop), linked]);
}

function transientLoop(build: Build, bean: BeanState): Build[] | undefined {
  if (bean.scope !== 'transient') return undefined;
  const chain: Build[] = [];
  for (let each: Build | undefined = build; each && !each.isSettled; each = each.parent) {
    // A bean with arguments may recur on purpose, until they tell it to stop.
    if (each.bean?.linked.takesArguments) break;
    chain.push(each);
    if (each.bean === bean) return chain.reverse();
    // A cached bean on the way ends the recursion, or is found as a cycle itself.
    if (each.bean && each.bean.scope !== 'transient') break;
  }
  return undefined;
}
