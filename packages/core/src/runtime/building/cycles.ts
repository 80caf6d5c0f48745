// The plan has no cycle, so only a look-up from within a bean's own code can close one.
import type { Problem } from '../../model/problem.js';
import { NONE, toArray } from '../../model/values.js';
import { takesArguments } from '../../plan/link/factories.js';
import { beansIn, isSettled } from '../model/build.js';
import { cycle } from '../model/failures.js';
import type { BeanState, Build } from '../model/state.js';

/** The cycle that `build` would close by needing a bean, if it would. `underWay` is that bean's build, if it has one. */
export function cycleOnAsking(build: Build, bean: BeanState, underWay: Build | undefined): Problem | undefined {
  const loop = underWay ? waitChain(underWay, build) : transientLoop(build, bean);
  return loop && cycle([...beansIn(loop), bean.linked]);
}

/** The builds that cannot go on before this one has. */
export function waitersOf({ parent, waits }: Build): Build[] {
  const waiters = [...toArray(parent), ...(waits?.waiters.map(({ build }) => build) ?? NONE)];
  return waiters.filter((waiter) => !isSettled(waiter));
}

/** The builds by which `outer` waits for `inner`, if it does. */
export function waitChain(outer: Build, inner: Build): Build[] | undefined {
  const waitsFor = new Map<Build, Build | undefined>([[inner, undefined]]);
  for (const each of waitsFor.keys())
    for (const waiter of waitersOf(each)) if (!waitsFor.has(waiter)) waitsFor.set(waiter, each);
  if (!waitsFor.has(outer)) return undefined;
  const chain: Build[] = [];
  for (let each: Build | undefined = outer; each; each = waitsFor.get(each)) chain.push(each);
  return chain;
}

function transientLoop(build: Build, bean: BeanState): Build[] | undefined {
  if (bean.scope !== 'transient') return undefined;
  const chain: Build[] = [];
  for (let each: Build | undefined = build; each && !isSettled(each); each = each.parent) {
    // A bean with arguments may recur on purpose, until they tell it to stop.
    if (each.bean && takesArguments(each.bean.linked)) break;
    chain.push(each);
    if (each.bean === bean) return chain.reverse();
    // A cached bean on the way ends the recursion, or is found as a cycle itself.
    if (each.bean && each.bean.scope !== 'transient') break;
  }
  return undefined;
}
