import type { Container, Plan, Scope } from '../api.js';
import type { Resolved } from '../definitions/dependency.js';
import { describeMiss } from '../diagnostics/report/misses.js';
import { refuse } from '../model/errors/adzuki-error.js';
import type { Dep } from '../model/key-types.js';
import { ASYNC_DISPOSE } from '../model/members.js';
import type { Problem } from '../model/problem.js';
import type { Report } from '../model/report.js';
import { close } from '../ownership/closing.js';
import { assertOpen, attach } from '../ownership/owner-tree.js';
import type { Environment } from '../settings/environment.js';
import { stateOf } from '../state/bean-state.js';
import { failure } from '../state/failures.js';
import type { ContainerState } from '../state/owner.js';
import { get, getAsync } from './get.js';
import { supply } from './scope-values.js';
import { RequestScope } from './scope.js';

/** Leads from a container to its state. Copies of core that agree on this symbol agree on the state's shape. */
export const STATE = Symbol.for('adzuki.container-state.v3');
const RELEASED_STATE = Symbol.for('adzuki.home.v1');

export const OTHER_VERSION: Problem = {
  code: 'invalid-option',
  message: 'The parent container was not made by this version of @adzuki/core.',
  cure: 'Install one version of @adzuki/core, and give parent the container itself.',
};

export class RunningContainer implements Container {
  readonly #state: ContainerState;

  constructor(state: ContainerState) {
    this.#state = state;
  }

  get<D extends Dep>(dep: D): Resolved<D> {
    const state = this.#state;
    const bean = state.ready.get(dep);
    if (bean !== undefined) {
      if (bean.instance !== undefined) return bean.instance as Resolved<D>;
      if (bean.compiled !== undefined && state.stack.isIdle)
        return bean.compiled(state, undefined, false) as Resolved<D>;
    }
    return get(state, dep, false) as Resolved<D>;
  }

  getAsync<D extends Dep>(dep: D): Promise<Resolved<D>> {
    return getAsync(this.#state, dep) as Promise<Resolved<D>>;
  }

  has(dep: Dep): boolean {
    const link = this.#state.beanPlan.graph.linker.link(dep);
    if (link.kind !== 'miss') return link.kind !== 'absent' && (link.kind !== 'list' || link.beans.length > 0);
    if (link.why === 'invalid') throw failure(this.#state, link.problems, 'look for a bean');
    return link.why === 'ambiguous';
  }

  peek<D extends Dep>(dep: D): Resolved<D> | undefined {
    const state = this.#state;
    const link = state.beanPlan.graph.linker.link(dep);
    if (link.kind === 'miss' && link.why !== 'missing') throw failure(state, describeMiss(link, state.beanPlan));
    return (link.kind === 'bean' ? stateOf(link, state).instance : undefined) as Resolved<D> | undefined;
  }

  createScope(values?: unknown): Scope {
    const state = this.#state;
    if (state.ready !== state.known) assertOpen(state, 'open a scope');
    const scope = new RequestScope(state);
    if (values !== undefined) supply(scope, values);
    return scope;
  }

  get plan(): Plan {
    return this.#state.plan;
  }

  get report(): Report {
    return this.plan.report;
  }

  get environment(): Environment {
    return this.plan.environment;
  }

  get [STATE](): ContainerState {
    return this.#state;
  }

  /** An older core reads this of its parent, and would pass over one that lacks it. */
  get [RELEASED_STATE](): never {
    return refuse(OTHER_VERSION);
  }

  explain(subject: Dep): string {
    return this.plan.explain(subject);
  }

  onClose(listener: () => unknown): void {
    assertOpen(this.#state, 'add a listener');
    this.#state.listeners.push(listener);
    attach(this.#state);
  }

  close(): Promise<void> {
    return close(this.#state);
  }

  [ASYNC_DISPOSE](): Promise<void> {
    return this.close();
  }
}
