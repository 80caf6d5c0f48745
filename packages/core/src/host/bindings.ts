// Decides which beans go into a host under which key, and which cannot go there at all.
import type { CheckedPlan } from '../create-container.js';
import { keysOfDefaults } from '../diagnostics/lints/standing-defaults.js';
import { listOf } from '../model/errors/wording.js';
import type { Key } from '../model/key-types.js';
import { labelOf } from '../model/key.js';
import type { Complain } from '../model/problem.js';
import { toArray } from '../model/values.js';
import { BeanIndex, choose } from '../plan/bean-index.js';
import { byOrder } from '../plan/candidates.js';
import { isActive, type LinkedBean } from '../plan/link/linked-bean.js';
import type { PlannedBean } from '../plan/planned-bean.js';
import type { Host, HostBinding } from './api.js';
import { mentionsOf } from './external-beans.js';

export function bindingsFor(plan: CheckedPlan, host: Host, complain: Complain): HostBinding[] {
  const candidates = plan.beans as readonly LinkedBean[];
  const active = new BeanIndex(candidates.filter(isActive));
  const ours = (bean: LinkedBean): boolean => !bean.external;
  const stated = mentionsOf(
    candidates.filter(ours).map((bean) => bean.candidate),
    ({ spec }) => [...toArray(spec.type), ...spec.declared],
  );
  const defaults = keysOfDefaults(plan.beanPlan.decision.ruling);
  const bindings: HostBinding[] = [];

  for (const key of new Set(active.beans.filter(ours).flatMap((bean) => bean.keys))) {
    const shared = host.has(key);
    const inherited = host.inherits(key);
    // A mere superclass is no reason to disturb the host: a client that extends EventEmitter is not the app's event bus.
    if (!stated.has(key) && (shared || inherited || isPlatformClass(key))) continue;

    const matching = new Set(active.matching(key, undefined));
    const answers = (bean: LinkedBean): boolean => bean.qualifiedOnly || matching.has(bean);
    const beans = active.withKey(key).filter(ours).filter(answers).sort(byOrder);
    if (beans.length === 0) continue;
    const chosen = choose(active.matching(key, undefined));
    const declaredBy = beans.filter(({ spec }) => spec.declared.includes(key));
    const implied = declaredBy.length === 0 && !beans.some(({ spec }) => spec.type === key);
    const isDefault = chosen !== undefined && (chosen.fallback || defaults.has(key));
    if (inherited) {
      const contenders = beans.filter((bean) => !(bean.fallback && chosen?.external));
      if (contenders.length > 0) complain(hidesParent(key, contenders, host));
    } else if (shared && chosen && ours(chosen) && !host.outranks) complain(cannotOutrank(key, chosen, host));
    else bindings.push({ key, beans, chosen, shared, implied, declaredBy, isDefault });
  }
  const chosenFor = new Map(bindings.map(({ key, chosen }) => [key, chosen]));
  return bindings.map((binding) => ({ ...binding, redirects: redirectsOf(binding, chosenFor) }));
}

function redirectsOf({ key, beans }: HostBinding, chosenFor: ReadonlyMap<Key, unknown>): Map<PlannedBean, Key> {
  const redirects = new Map<PlannedBean, Key>();
  for (const bean of beans as readonly LinkedBean[]) {
    const stated = [...bean.spec.declared, ...toArray(bean.spec.type)];
    const target = stated.find((each) => isSubclass(each, key) && chosenFor.get(each) === bean);
    if (target !== undefined && !stated.includes(key)) redirects.set(bean, target);
  }
  return redirects;
}

const isSubclass = (key: Key, base: Key): boolean => Object.prototype.isPrototypeOf.call(base, key);

function isPlatformClass(key: Key): boolean {
  return typeof key === 'function' && (key.name === 'EventEmitter' || Reflect.get(globalThis, key.name) === key);
}

function hidesParent(key: Key, beans: readonly LinkedBean[], host: Host) {
  return {
    code: 'hides-parent-binding',
    message: `Binding ${listOf(beans.map((bean) => bean.title))} would hide what a parent ${host.name} container binds to ${labelOf(key)}.`,
    cure: `Call autoConfigure on that parent, move its bindings of ${labelOf(key)} to this container, or leave out what provides it here.`,
  };
}

function cannotOutrank(key: Key, bean: LinkedBean, host: Host) {
  return {
    code: 'outranks-host-binding',
    message: `${bean.title} is chosen for ${labelOf(key)}, but ${host.name} cannot prefer it to the binding that it has.`,
    cure: `Move that binding into the option beans, or remove either it or ${bean.name}.`,
  };
}
