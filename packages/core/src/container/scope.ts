import type { Scope } from '../api.js';
import type { Resolved } from '../definitions/dependency.js';
import type { Dep } from '../model/key-types.js';
import { ASYNC_DISPOSE } from '../model/members.js';
import { arrayOfLength } from '../model/values.js';
import { close } from '../ownership/closing.js';
import { assertOpen, isBusy } from '../ownership/owner-tree.js';
import { cachedInstanceOf } from '../state/bean-state.js';
import { callingBuild, contextOf } from '../state/call-stack.js';
import type { ContainerState, ScopeState } from '../state/owner.js';
import { get, getAsync } from './get.js';

export class RequestScope implements Scope, ScopeState {
  // Declared without initializers: one scope is made per request, and each field should be written once.
  declare readonly kind: 'scope';
  declare container: ContainerState;
  declare readonly parent: ContainerState;
  declare readonly instances: unknown[];
  declare status: ScopeState['status'];
  declare owned: ScopeState['owned'];
  declare older: ScopeState['older'];
  declare younger: ScopeState['younger'];
  declare work: ScopeState['work'];
  declare builds: ScopeState['builds'];
  declare parked: ScopeState['parked'];

  constructor(container: ContainerState) {
    this.kind = 'scope';
    this.container = container;
    this.parent = container;
    this.instances = arrayOfLength(container.requestBeanCount);
    this.status = 'open';
    this.owned = undefined;
    this.older = undefined;
    this.younger = undefined;
    this.work = undefined;
    this.builds = undefined;
    this.parked = undefined;
  }

  get<D extends Dep>(dep: D): Resolved<D> {
    const { container } = this;
    const bean = container.ready.get(dep);
    // What a build fetches must be noted, which `get` does.
    const isQuiet = this.status === 'open' && !isBusy(this) && container.stack.isIdle;
    if (bean !== undefined && isQuiet) {
      const instance = cachedInstanceOf(bean, this);
      if (instance !== undefined) return instance as Resolved<D>;
      if (bean.compiledInScope !== undefined) return bean.compiledInScope(container, this, false) as Resolved<D>;
    }
    return get(this, dep, false) as Resolved<D>;
  }

  getAsync<D extends Dep>(dep: D): Promise<Resolved<D>> {
    return getAsync(this, dep) as Promise<Resolved<D>>;
  }

  run<R>(callback: () => R): R {
    assertOpen(this, 'enter a scope');
    const { stack } = this.container;
    // Only code on a build's own stack is still that build's: a server that a factory started is not.
    const build = stack.isIdle ? undefined : callingBuild(stack.identifyCaller());
    return stack.callIn(contextOf(this, build), true, callWithNothing, callback);
  }

  close(): Promise<void> {
    return close(this);
  }

  [ASYNC_DISPOSE](): Promise<void> {
    return close(this);
  }
}

const callWithNothing = <R>(callback: () => R): R => callback();
