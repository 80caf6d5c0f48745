import { labelOf, type PlannedBean } from '@adzuki/core';
import {
  type HostBinding,
  type HostCaller,
  type HostFetch,
  hostKey,
  type HostService,
  type HostWait,
} from '@adzuki/core/host';
import type { BindingConstraints } from 'inversify';
import { Activations } from './activations.js';
import type { Carriers, Given } from './carriers.js';
import { ancestorsOf } from './constraints.js';
import type { GuestBindings } from './guest-bindings.js';
import type { HostNeeds } from './host-needs.js';
import type { PluginView } from './plugin-view.js';
import type { Asker, Probes } from './probes.js';
import type { ShortCollections } from './short-collections.js';
import { currentTask, within } from './tasks.js';

/**
 * The name under which a key has all its beans, also those that lose to a primary and the fallbacks that lose:
 * `@multiInject(Mailer) @named(EVERY_BEAN)`.
 */
export const EVERY_BEAN: unique symbol = Symbol.for('adzuki.inversify.everyBean');

interface Connection {
  readonly fetch: HostFetch;
  readonly wait: HostWait;
  readonly view: PluginView;
  readonly guests: GuestBindings;
  readonly probes: Probes;
  readonly carriers: Carriers;
  readonly needs: HostNeeds;
  readonly short: ShortCollections;
  /** Those whose key inversify would bind to a second instance, for a request that nothing answers. */
  readonly autobound: ReadonlySet<HostBinding>;
}

/** Binds a bean under one key, with a constraint that says when it answers. */
export function bindBean(bean: PlannedBean, binding: HostBinding, connection: Connection): void {
  const { key, beans, chosen, isDefault } = binding;
  const { fetch, wait, view, guests, probes, carriers, needs, short, autobound } = connection;
  const id = hostKey(key);
  const neededBy: HostService[] = [];
  const activations =
    bean.scope === 'transient' ? undefined : new Activations(id, bean.scope, guests, view, probes, wait);
  const activatedAs = activations ? Symbol(labelOf(key)) : id;

  const instanceFor = (asker: Asker, given?: Given): unknown => {
    const caller: HostCaller = needs.callerFor(asker, given);
    const task = currentTask();
    if (activations)
      caller.receive = (instance, owner) => within(task, () => activations.activate(instance, owner, asker));
    // The task waits for the bean, but not for what the bean's code leaves running.
    return within(undefined, () => fetch(bean, task ? [...neededBy, task] : neededBy, caller));
  };
  const isLastResort = (constraints: BindingConstraints): boolean =>
    bean === chosen &&
    autobound.has(binding) &&
    !beans.some((each) => answers(each, chosen, constraints)) &&
    !guests.hostsOwn(id).some((own) => own.isSatisfiedBy(constraints));
  const isAsked = (constraints: BindingConstraints): boolean => {
    if (!answers(bean, chosen, constraints) && !isLastResort(constraints)) {
      if (answers(bean, undefined, constraints)) short.noteHeldBack(id, key);
      return false;
    }
    if (isDefault && bean === chosen && guests.hasContextual(id, constraints)) return false;
    noteAncestors(constraints, neededBy);
    return true;
  };

  const target = binding.redirects?.get(bean);
  if (target !== undefined) {
    // What the other key gives may be a mock from now on, so it is activated for as long as it stays the same.
    const pass = (context: unknown, instance: unknown): unknown =>
      activations ? activations.activate(instance, Object(instance) as object, context as Asker) : instance;
    const wants = [{ id: needs.context }, { id: hostKey(target) }];
    return short.noteBinding(guests.addResolved(id, wants, pass, { when: isAsked, activatedAs }));
  }

  // In a cycle the needs are fetched late, so that the container finds it and names its path.
  const { wants, gather } = carriers.declare(bean);
  const isDeclared = (constraints: BindingConstraints): boolean => wants.length > 0 && !isOwnAncestor(constraints);
  const late = guests.add(id, (to) => to.toDynamicValue((context) => instanceFor(context)), {
    when: (constraints) => !isDeclared(constraints) && isAsked(constraints),
    activatedAs,
  });
  short.noteBinding(late);
  if (wants.length === 0) return;
  const make = (context: unknown, ...values: unknown[]): unknown => instanceFor(context as Asker, gather(values));
  const declared = guests.addResolved(id, [{ id: needs.context }, ...wants], make, {
    when: (constraints) => isDeclared(constraints) && isAsked(constraints),
    activatedAs,
  });
  short.noteBinding(declared);
}

function answers(bean: PlannedBean, chosen: PlannedBean | undefined, { name, tags }: BindingConstraints): boolean {
  if (tags.size > 0) return false;
  if (typeof name === 'string') return name === bean.name || bean.aliases.includes(name);
  if (bean.qualifiedOnly) return false;
  // A constraint cannot tell `get` from `getAll`, and `get` refuses two matches: where one bean wins, it answers alone.
  return name === undefined ? chosen === undefined || chosen === bean : name === EVERY_BEAN;
}

function isOwnAncestor(constraints: BindingConstraints): boolean {
  const { serviceIdentifier, name } = constraints;
  return ancestorsOf(constraints).some((above) => above.serviceIdentifier === serviceIdentifier && above.name === name);
}

/** Only while inversify plans does it say who needs a binding. */
function noteAncestors(constraints: BindingConstraints, known: HostService[]): void {
  for (const { serviceIdentifier: id, name } of ancestorsOf(constraints))
    if (!known.some((service) => service.id === id && service.name === name)) known.push({ id, name });
}
