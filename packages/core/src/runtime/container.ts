import type { Resolved } from '../definitions/dependency.js';
import type { Environment } from '../environment/environment.js';
import { describeMiss } from '../report/misses.js';
import type { Dep } from '../types/keys.js';
import type { Report } from '../types/report.js';
import type { Container, Plan, Scope } from './api.js';
import { ASYNC_DISPOSE } from './disposal.js';
import type { Home } from './home.js';
import { assertOpen, failure } from './lookup.js';
import { resolve, resolveAsync } from './resolve.js';
import { RequestScope } from './scope.js';
import type { Slot } from './slot.js';

/** Leads from a container, of any copy of core, to its state. */
export const HOME = Symbol.for('adzuki.home.v1');

export class RunningContainer implements Container {
  /**
   * The slots that `get` may use without asking whether the container is open: closing empties the map. A child's
   * stays empty, because its parent may close without knowing of it.
   */
  readonly #ready: Map<unknown, Slot>;
  readonly #home: Home;

  constructor(home: Home) {
    this.#home = home;
    this.#ready = home.parent ? new Map() : home.known;
    home.container = this;
    home.lifetime.onShut = () => home.known.clear();
    home.lifetime.onEnd = () => {
      for (const slot of home.slots) if (slot) slot.value = slot.shortcut = slot.scopedShortcut = undefined;
    };
  }

  get<D extends Dep>(dep: D): Resolved<D> {
    const slot = this.#ready.get(dep);
    if (slot !== undefined) {
      if (slot.value !== undefined) return slot.value as Resolved<D>;
      if (slot.shortcut !== undefined) return slot.shortcut(undefined) as Resolved<D>;
    }
    return resolve(this.#home, dep, undefined) as Resolved<D>;
  }

  getAsync<D extends Dep>(dep: D): Promise<Resolved<D>> {
    return resolveAsync(this.#home, dep, undefined) as Promise<Resolved<D>>;
  }

  has(dep: Dep): boolean {
    const link = this.#home.blueprint.graph.linker.link(dep);
    if (link.kind !== 'miss') return link.kind !== 'absent' && (link.kind !== 'list' || link.beans.length > 0);
    if (link.why === 'invalid') throw failure(this.#home, link.problems, 'look for a bean');
    return link.why === 'ambiguous';
  }

  peek<D extends Dep>(dep: D): Resolved<D> | undefined {
    const home = this.#home;
    const link = home.blueprint.graph.linker.link(dep);
    if (link.kind === 'miss' && link.why !== 'missing') throw failure(home, describeMiss(link, home.blueprint));
    return (link.kind === 'bean' ? home.slotOf(link)?.value : undefined) as Resolved<D> | undefined;
  }

  createScope(values?: unknown): Scope {
    if (this.#ready.size === 0) assertOpen(this.#home, undefined, 'open a scope');
    const scope = new RequestScope(this.#home, this.#ready);
    if (values !== undefined) scope.supply(values);
    return scope;
  }

  get plan(): Plan {
    return this.#home.plan;
  }

  get report(): Report {
    return this.plan.report;
  }

  get environment(): Environment {
    return this.plan.environment;
  }

  get [HOME](): Home {
    return this.#home;
  }

  explain(subject: Dep): string {
    return this.plan.explain(subject);
  }

  onClose(listener: () => unknown): void {
    assertOpen(this.#home, undefined, 'add a listener');
    this.#home.lifetime.beforeClose(listener);
  }

  async close(): Promise<void> {
    const problems = await this.#home.lifetime.closeForCaller();
    if (problems.length > 0) throw failure(this.#home, problems, 'close cleanly');
  }

  [ASYNC_DISPOSE](): Promise<void> {
    return this.close();
  }
}
