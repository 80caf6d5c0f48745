import { AdzukiError, type ContainerOptions, type Key, planContainer, type PlannedBean } from '@adzuki/core';
import {
  type ExternalRequest,
  type Host,
  type HostBinding,
  type HostFetch,
  hostKey,
  type HostNeed,
  type HostTask,
  type HostWait,
} from '@adzuki/core/host';
import type { Container } from 'inversify';
import { bindBean } from './bind-beans.js';
import { Carriers } from './carriers.js';
import { constraintsOf, verdictOf } from './constraints.js';
import { GuestBindings } from './guest-bindings.js';
import { HostNeeds } from './host-needs.js';
import { type PluginView, pluginViewOf } from './plugin-view.js';
import { Probes } from './probes.js';
import { ShortCollections } from './short-collections.js';
import { unwatchSingleton, watchSingleton } from './singleton-watch.js';
import { warnOfTakenSuperclasses } from './superclasses.js';
import { currentTask } from './tasks.js';

const CONNECTED = Symbol.for('adzuki.connected');
/** A binding that answers to this answers to any name, and so has none. */
const ANY_NAME = Symbol('any name');

export class InversifyHost implements Host {
  readonly name = 'inversify';
  readonly awaits = true;
  readonly outranks = false;
  readonly connected: boolean;
  private readonly view: PluginView;
  private readonly guests: GuestBindings;
  private needs!: HostNeeds;
  private wait!: HostWait;
  /** Every bean that the options bring, whatever its conditions. */
  private candidates: readonly PlannedBean[] | undefined;
  private hasAutobind: boolean | undefined;
  private stopWatching: (() => void) | undefined;

  constructor(
    private readonly host: Container,
    private readonly options: ContainerOptions | undefined,
  ) {
    const view = pluginViewOf(host);
    if (!view) {
      const message = 'The first argument of autoConfigure is not a container of a supported version of inversify.';
      const cure = 'Write autoConfigure(container, options), with inversify ^7.5.4 or ^8.';
      throw new AdzukiError([{ code: 'invalid-host', message, cure }]);
    }
    this.view = view;
    this.connected = host.isCurrentBound(CONNECTED);
    this.guests = new GuestBindings(host, view);
  }

  has(key: Key, name?: string): boolean {
    const id = hostKey(key);
    if (!this.view.withParents.has(id)) return false;
    const { guests } = this;
    if (name === undefined) return guests.hostAnswers({ id }) || this.isBoundForBeans(key);
    return guests.hostAnswers({ id, name }) && !guests.hostAnswers({ id, name: ANY_NAME });
  }

  redirects(key: Key, target: Key): boolean {
    return this.guests.hostsOwn(hostKey(key)).some((own) => own.targetServiceIdentifier === hostKey(target));
  }

  mayHave(key: Key, isRequired: boolean): boolean {
    const id = hostKey(key);
    if (this.autobinds(id)) return false;
    return !isRequired || this.guests.hostsOwn(id).some((own) => verdictOf(own, constraintsOf([{ id }])).hasLooked);
  }

  inherits(key: Key): boolean {
    return this.view.withParents.has(hostKey(key)) && !this.view.own.has(hostKey(key));
  }

  classes(): Function[] {
    const bindings = [...this.view.withParents].flatMap((id) => this.guests.hostsOwn(id));
    return bindings.flatMap(({ implementationType }) => implementationType ?? []);
  }

  resolve(request: ExternalRequest, path: readonly HostNeed[] = []): unknown {
    return this.needs.resolve(request, path);
  }

  gathers(path: readonly HostNeed[]): boolean {
    return this.needs.gathers(path);
  }

  intercepts(path: readonly HostNeed[]): boolean {
    return this.needs.intercepts(path);
  }

  waitingFor(): HostTask[] {
    const task = currentTask();
    return task ? [task] : [];
  }

  bind(bindings: readonly HostBinding[], fetch: HostFetch): void {
    const { host, view, guests } = this;
    const warn = (message: string): void => (this.options?.logger ?? console).warn(message);
    const autobound = new Set(bindings.filter(({ key }) => this.autobinds(key)));
    warnOfTakenSuperclasses([...autobound], warn);
    guests.add(CONNECTED, (to) => to.toDynamicValue(() => true), { when: () => true });
    const short = new ShortCollections(warn);
    if (bindings.some(({ chosen, beans }) => chosen && beans.length > 1)) view.onPlan((root) => short.inspect(root));

    const probes = new Probes(guests, view);
    const carriers = new Carriers(bindings, guests);
    this.needs = new HostNeeds(host, view, guests, carriers, probes);
    const wait: HostWait = (task, waiter) => this.wait(task, waiter);
    const connection = { fetch, wait, view, guests, probes, carriers, needs: this.needs, short, autobound };
    for (const binding of bindings) for (const bean of binding.beans) bindBean(bean, binding, connection);
  }

  deactivate(): Promise<void> {
    return this.guests.deactivate();
  }

  unbind(): void {
    this.stopWatching?.();
    this.stopWatching = undefined;
    this.guests.remove();
  }

  reportWaits(wait: HostWait): void {
    const { view, guests } = this;
    this.wait = wait;
    const stop = view.onBinding((binding) => {
      if (!guests.isAdding && !guests.isOurs(binding)) watchSingleton(binding, wait);
    });
    this.stopWatching = () => {
      stop();
      for (const binding of view.allBindings()) unwatchSingleton(binding, wait);
    };
  }

  /** Whether the host would bind it, if asked in vain. The option cannot be read, but shows in that any class can be had. */
  private autobinds(id: unknown): boolean {
    if (typeof id !== 'function') return false;
    this.hasAutobind ??= this.host.get(class Unknown {}, { optional: true }) !== undefined;
    return this.hasAutobind;
  }

  /**
   * Whether the host has a contextual binding of the key for some bean, and no bean provides the key. Where one does, it
   * stays for all other askers.
   */
  private isBoundForBeans(key: Key): boolean {
    const id = hostKey(key);
    const answersTo = (parent: Key, name?: string): boolean =>
      this.guests.hasContextual(id, constraintsOf([{ id: hostKey(parent), name }, { id }]));
    this.candidates ??= planContainer(this.options).beans;
    if (this.candidates.some((bean) => bean.keys.includes(key))) return false;
    return this.candidates.some(({ keys, name }) => keys.some((parent) => answersTo(parent, name)));
  }
}
