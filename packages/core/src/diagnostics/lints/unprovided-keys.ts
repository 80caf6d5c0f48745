// `implements` leaves no trace at run time, so a bean that lacks `provides` is known only by its methods.
import type { Container } from '../../api.js';
import { lineageOf } from '../../decorators/lineage.js';
import { classOf } from '../../decorators/prototypes.js';
import { membersOf } from '../../decorators/read-injection.js';
import { labelOf } from '../../model/key.js';
import type { Problem } from '../../model/problem.js';
import { NONE } from '../../model/values.js';
import { isActive, isGiven, type LinkedBean } from '../../plan/link/linked-bean.js';
import type { PlannedBean } from '../../plan/planned-bean.js';
import { methodsOf } from './methods.js';
import { isOrdinaryAppBean, type StandingDefault } from './standing-defaults.js';

/** The methods of a bean, less its hooks. It builds nothing: a bean that is not built is judged by its class. */
function offeredMethodsOf(container: Container, bean: LinkedBean): string[] {
  const { type, init, destroy } = bean.spec;
  const specimen = container.peek(bean) ?? (type && (Object.create(type.prototype as object) as object));
  const methods = methodsOf(specimen);
  if (methods.length === 0) return methods;
  const ownType = classOf(specimen);
  const decorated = ownType ? membersOf(lineageOf(ownType), (member) => member.init ?? member.destroy) : NONE;
  const hooks = [init, destroy, ...decorated.map(({ member }) => member.name)];
  return methods.filter((name) => !hooks.includes(name));
}

/** The app's own beans that nothing needs. */
function unneededBeansOf(container: Container): LinkedBean[] {
  const active = (container.plan.beans as readonly LinkedBean[]).filter(isActive);
  // Under the option `only`, what needs a bean is not known.
  if (active.some((bean) => !bean.linked)) return [];
  const needed = new Set<LinkedBean>();
  for (const { needs, reaches } of active)
    for (const used of [needs, reaches]) used.forEach((bean) => needed.add(bean));
  return active.filter((bean) => !needed.has(bean) && isOrdinaryAppBean(bean));
}

/** The app's own beans that nothing needs, and that have all of `methods`. */
export function unneededBeansWith(container: Container, methods: readonly string[]): PlannedBean[] {
  return unneededBeansOf(container).filter((bean) => includesAll(offeredMethodsOf(container, bean), methods));
}

const includesAll = (offered: readonly string[], wanted: readonly string[]): boolean =>
  wanted.every((name) => offered.includes(name));

/** To have `start` and `stop` is to look like any `Lifecycle`, which boot warns of, and not like this one. */
const isOnlyLifecycle = ({ keys }: LinkedBean, methods: readonly string[]): boolean =>
  includesAll(['start', 'stop'], methods) && keys.some((key) => /^adzuki\.\w*Lifecycle$/.test(labelOf(key)));

/** A warning for each bean of the app that could stand in for a default, but does not provide its key. */
export function unprovidedKeysOf(container: Container, defaults: readonly StandingDefault[]): Problem[] {
  const unneeded = defaults.length > 0 ? unneededBeansOf(container) : NONE;
  if (unneeded.length === 0) return [];
  const offers = unneeded.map((bean) => ({ bean, offered: offeredMethodsOf(container, bean) }));
  return defaults.flatMap(({ bean: standing, key }) => {
    const wanted = offeredMethodsOf(container, standing);
    if (wanted.length === 0 || isOnlyLifecycle(standing, wanted)) return [];
    const knowsOfKey = (bean: LinkedBean): boolean =>
      bean.keys.some((own) => labelOf(own) === labelOf(key)) || isGiven(bean, standing);
    // A shared key is imported as `Database`, and labelled `adzuki.postgres.Database`.
    const label = typeof key === 'string' ? `'${key}'` : labelOf(key).replace(/.*\.(?=[A-Z])/, '');
    const finding = `has every method of the default ${standing.title}, which stays because no bean of the app provides ${label}.`;
    const suspects = offers.filter(({ bean, offered }) => includesAll(offered, wanted) && !knowsOfKey(bean));
    return suspects.map(({ bean }) => unprovidedKey(bean, label, `${bean.name} ${finding}`));
  });
}

/** The warning for a bean that seems to implement a key that it does not provide. `finding` is its first sentence. */
export function unprovidedKey(bean: PlannedBean, key: string, finding: string): Problem {
  return {
    code: 'unprovided-key',
    message: finding,
    cure: `implements leaves no trace at run time: give ${bean.name} the option provides: ${key}. If it is meant to be no ${key}, give it standalone: true.`,
  };
}
