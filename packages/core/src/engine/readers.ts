// The inputs that are no beans.
import { Container, Logger } from '../api.js';
import type { Key } from '../model/key-types.js';
import { hasIdentity } from '../model/members.js';
import type { Callable } from '../model/values.js';
import type { Link } from '../plan/link/linked-bean.js';
import { callFactory, construct, TAKE_VALUE } from '../program/operations/construct.js';
import { NEED } from '../program/operations/need.js';
import { read, readList } from '../program/operations/read.js';
import { Environment } from '../settings/environment.js';
import type { BeanState } from '../state/bean-state.js';
import { callArgumentsFrom } from '../state/call-arguments.js';
import type { ContainerState } from '../state/owner.js';
import type { Lowering, Reader } from '../state/program.js';
import { annotatedReader } from './annotated-methods.js';
import { providerReader } from './providers.js';

export const LOWERING: Lowering = {
  need: NEED,
  read(bean, link, firstNeed, slot) {
    if (link.kind === 'list') return readList(slot, firstNeed, firstNeed + link.beans.length, link.collect);
    return read(slot, readerFor(link, bean.container, bean), bean.linked.takesFromAsker);
  },
  construct({ linked }, slots) {
    if (linked.isFactory) return [callFactory(slots)];
    return [linked.spec.use === 'class' ? construct(slots) : TAKE_VALUE];
  },
};

/** `holder` is the bean that has the link, if one does. */
export function readerFor(link: Link, container: ContainerState, holder?: BeanState): Reader {
  switch (link.kind) {
    case 'provider':
      return providerReader(link, container, holder);
    case 'ifInScope': {
      // It is fetched as through a provider, so that what is made for it belongs to its holder.
      const providerFor = providerReader({ kind: 'provider', link, async: false }, container, holder);
      return (scope, callArguments) => (providerFor(scope, callArguments) as Callable)();
    }
    case 'annotated':
      return annotatedReader(link, container, holder);
    case 'argument':
      return argumentReader(link.key);
    case 'point': {
      const own = link.isOwn ? callArgumentsFrom(holder!.linked) : undefined;
      return (_scope, callArguments) => (own ?? callArguments)?.point;
    }
    case 'environment':
      return valueReader(link, container);
    case 'built-in':
      return () => builtInOf(link.key, container);
    default:
      return () => undefined;
  }
}

/** Searching costs as much as the rest of a call, so it first tries where it found the key last time. */
function argumentReader(key: Key): Reader {
  let index = 0;
  return (_scope, callArguments) => {
    const { keys, values } = callArguments!;
    if (keys[index] !== key) index = keys.indexOf(key);
    return values[index];
  };
}

const ignoreWarning = (): void => undefined;

/** A property that is no object is read once for each reload. An object is read anew, since its bean may change it. */
function valueReader(link: Link & { kind: 'environment' }, { beanPlan: { environment } }: ContainerState): Reader {
  const { reloads } = environment;
  let readAt = -1;
  let value: unknown;
  return () => {
    if (readAt === reloads.count) return value;
    const fresh = link.read(environment, ignoreWarning);
    if (link.isProperty && !hasIdentity(fresh)) {
      value = fresh;
      readAt = reloads.count;
    }
    return fresh;
  };
}

export const BUILT_INS: readonly Key[] = [Container, Environment, Logger];

function builtInOf(key: Key, { facade, logger, beanPlan }: ContainerState): unknown {
  if (key === Container) return facade;
  if (key === Environment) return beanPlan.environment;
  return key === Logger ? logger : beanPlan.context.facts.get(key);
}
