import type { BeanScope } from '../model/report.js';
import { NONE } from '../model/values.js';
import type { LinkedBean } from '../plan/link/linked-bean.js';
import type { Build } from './build.js';
import type { CallArguments } from './call-arguments.js';
import type { ContainerState, ScopeState } from './owner.js';
import type { Program } from './program.js';

/** Generated code that builds a bean. A caller that can wait gets a promise. */
export type CompiledFetch = (
  container: ContainerState,
  scope: ScopeState | undefined,
  canWait: boolean,
  callArguments?: CallArguments,
) => unknown;

/** What one container knows of one bean. No instance that it keeps is `undefined`, which so means "not built". */
export interface BeanState {
  readonly linked: LinkedBean;
  readonly container: ContainerState;
  readonly scope: BeanScope;
  /** A request bean's index in each scope's `instances`; -1 for others. */
  readonly scopeIndex: number;
  needs: readonly BeanState[];
  /** Unset until its first build. A factory's is the one for the class that it gave last. */
  program: Program | undefined;
  /** A singleton's instance, and its build while that lasts. */
  instance: unknown;
  build: Build | undefined;
  /** Its builds that are waiting for their own code, by each provider that they were given. */
  suspended: Map<unknown, Build> | undefined;
  fetches: number;
  compiled: CompiledFetch | undefined;
  compiledInScope: CompiledFetch | undefined;
  /** The warnings that it has given. */
  warned: Set<string> | undefined;
}

export function createBeanState(linked: LinkedBean, container: ContainerState): BeanState {
  const { scope } = linked.spec;
  return {
    linked,
    container,
    scope,
    scopeIndex: scope === 'request' && linked.linked ? container.requestBeanCount++ : -1,
    needs: NONE,
    program: undefined,
    instance: undefined,
    build: undefined,
    suspended: undefined,
    fetches: 0,
    compiled: undefined,
    compiledInScope: undefined,
    warned: undefined,
  };
}

/** The state of a bean of this container or of an ancestor. */
export function stateOf(linked: LinkedBean, from: ContainerState): BeanState {
  const state = from.beans[linked.index];
  if (state?.linked === linked) return state;
  // What an extension made up, and what the option `only` left out, have nothing to remember.
  return from.beanPlan.decision === linked.decision ? createBeanState(linked, from) : stateOf(linked, from.parent!);
}

/** A singleton or request bean, if it is built. */
export const cachedInstanceOf = (bean: BeanState, scope: ScopeState | undefined): unknown =>
  bean.scopeIndex < 0 ? bean.instance : scope?.instances[bean.scopeIndex];

export function warnOnce(bean: BeanState, warning: string): void {
  bean.warned ??= new Set();
  if (bean.warned.has(warning)) return;
  bean.warned.add(warning);
  bean.container.logger.warn(warning);
}
