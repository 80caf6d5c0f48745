// All that an extension, such as a host, may do with a running container.
import type { Container } from '../api.js';
import type { AdzukiError } from '../model/errors/adzuki-error.js';
import type { Problem } from '../model/problem.js';
import { noteFetch } from '../ownership/disposal-order.js';
import { assertOpen } from '../ownership/owner-tree.js';
import type { Link, LinkedBean } from '../plan/link/linked-bean.js';
import { type BeanState, stateOf } from '../state/bean-state.js';
import type { Build } from '../state/build.js';
import { callingBuild } from '../state/call-stack.js';
import { failure } from '../state/failures.js';
import type { ContainerState, Owner } from '../state/owner.js';
import type { Lowering } from '../state/program.js';
import { currentScopeFor } from './fetch.js';
import { beginLookup, type Request } from './lookup.js';
import { providerReader, type Route } from './providers.js';

export { need } from '../program/operations/need.js';
export { beansIn, type Build, pathOf, waitersOf } from '../state/build.js';
export { cycle, notReady, thenable } from '../state/failures.js';
export { type Lowering, type Operation, operation } from '../state/program.js';
export { instancesNow, whenGathered } from './lookup.js';
export { failBuild } from './outcomes.js';

export class Engine {
  constructor(private readonly state: ContainerState) {}

  get container(): Container {
    return this.state.facade;
  }

  /** Changes how beans are lowered. The new operations may call the container and wait for it. */
  extendLowering(extend: (standard: Lowering) => Lowering): void {
    this.state.lowering = extend(this.state.lowering);
    this.state.isReentrant = true;
  }

  /** The listener is called in the async context of whoever has to wait for a look-up. */
  onWait(listener: (lookup: Build) => void): void {
    this.state.onWait = listener;
  }

  /** The listener runs after all other close listeners. */
  onCloseLast(listener: () => unknown): void {
    this.state.listeners.unshift(listener);
  }

  /** The listener is called as closing begins, and is not waited for. */
  onCloseRequested(listener: () => void): void {
    const earlier = this.state.onCloseRequested;
    this.state.onCloseRequested = () => {
      earlier?.();
      listener();
    };
  }

  log(level: 'warn' | 'error', message: string): void {
    this.state.logger[level](this.state.beanPlan.environment.redact(message));
  }

  stateOf(bean: LinkedBean): BeanState {
    return stateOf(bean, this.state);
  }

  /** Finds the build whose code is calling. */
  identifyCaller(): Build | undefined {
    return callingBuild(this.state.stack.identifyCaller());
  }

  /** Runs code as part of a build that is waiting for it. */
  runAs<R>(build: Build, code: () => R): R {
    const { stack } = this.state;
    return stack.whileBuilding(() => stack.callIn(build.context!, true, code, undefined), undefined);
  }

  /** The current scope if the bean needs it, else the container. */
  homeOf(bean: LinkedBean): Owner {
    return currentScopeFor(bean, this.state) ?? this.state;
  }

  /** The container; for `scope`, the current one if that is open and this container's. */
  ownerOf(kind: Owner['kind']): Owner {
    const scope = kind === 'scope' ? this.state.stack.currentScope : undefined;
    return scope?.status === 'open' && scope.container === this.state ? scope : this.state;
  }

  /** A singleton if it is built. It notes that the calling build uses the bean. */
  fetchIfBuilt(bean: LinkedBean): unknown {
    assertOpen(this.state);
    const caller = this.identifyCaller();
    if (caller) noteFetch(caller.owner, caller.bean!.linked, [bean]);
    return this.stateOf(bean).instance;
  }

  /** Begins a look-up of one bean, in the current scope if it needs that. */
  lookUp(bean: LinkedBean, request: Omit<Request, 'container' | 'scope'>): Build {
    const scope = currentScopeFor(bean, this.state);
    if (scope) assertOpen(scope);
    return beginLookup([this.stateOf(bean)], { ...request, container: this.state, scope });
  }

  /** A provider for a build, whose calls go by `route`. */
  providerFor(build: Build, link: Link & { kind: 'provider' }, route: Route): unknown {
    return providerReader(link, this.state, build.bean, route)(build.scope, undefined);
  }

  failure(problem: Problem): AdzukiError {
    return failure(this.state, [problem]);
  }
}
