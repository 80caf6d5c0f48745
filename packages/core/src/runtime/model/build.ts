import { arrayOfLength, NONE } from '../../model/values.js';
import type { LinkedBean } from '../../plan/link/linked-bean.js';
import type { BeanState, Build, ContainerState, Lookup, Owner, ScopeState, Waits } from './state.js';

/** The owner that waits for a build when it closes. What is for the caller may have taken beans from the current scope. */
export const supervisorOf = (build: Build): Owner =>
  build.owner ?? (build.seesOpenScope ? build.visibleScope! : build.container);

export function isWithin(inner: Owner | undefined, outer: Owner): boolean {
  let each = inner;
  while (each && each !== outer) each = each.parent;
  return each !== undefined;
}

export const isSettled = ({ status }: Build): boolean => status === 'done' || status === 'failed';

export function waitsOf(build: Build): Waits {
  build.waits ??= { awaited: [], waiters: [], unfinished: [], fetched: [] };
  return build.waits;
}

/** The builds that led to this one, outermost first, and itself. */
export function chainOf(build: Build): Build[] {
  const chain: Build[] = [];
  for (let each: Build | undefined = build; each; each = each.parent) chain.push(each);
  return chain.reverse();
}

export const beansIn = (builds: readonly Build[]): LinkedBean[] => builds.flatMap(({ bean }) => bean?.linked ?? []);

/** The beans that led to a build, outermost first. */
export const pathOf = (build: Build): LinkedBean[] => beansIn(chainOf(build));

export function createBuild(
  bean: BeanState | undefined,
  container: ContainerState,
  needs: readonly BeanState[],
  parent: Build | undefined,
  lookup: Lookup,
  scope: ScopeState | undefined,
  visibleScope: ScopeState | undefined,
  owner: Owner | undefined,
): Build {
  return {
    bean,
    container,
    needs,
    parent,
    place: parent ? parent.asked - 1 : -1,
    lookup,
    scope,
    visibleScope,
    seesOpenScope: !owner && visibleScope?.status === 'open' && isWithin(visibleScope, container),
    owner,
    status: 'gathering',
    instances: arrayOfLength(needs.length),
    asked: 0,
    missing: 0,
    inputs: NONE,
    step: -1,
    steps: NONE,
    instance: undefined,
    own: undefined,
    transients: undefined,
    context: undefined,
    waits: undefined,
    pendingAt: -1,
  };
}
