import { Container, Logger } from '../../api.js';
import type { Key } from '../../model/key-types.js';
import { hasIdentity } from '../../model/members.js';
import { gathersBindings } from '../../plan/link/collection-links.js';
import { beansOf, type Link } from '../../plan/link/linked-bean.js';
import { Environment } from '../../settings/environment.js';
import type { LayeredEnvironment } from '../../settings/layered-environment.js';
import { passedBy } from '../model/passed.js';
import type { BeanState, ContainerState, InputReader } from '../model/state.js';
import { providerReader } from './providers.js';

/** One reader for each of a bean's links; `undefined` where the instances of its needs are all its inputs. */
export function readersOf(bean: BeanState): InputReader[] | undefined {
  const { linked, container } = bean;
  if (linked.takesOnlyBeans) return undefined;
  let next = 0;
  return linked.links.map((link) => {
    const reader = readerFor(link, next, container, bean);
    next += beansOf(link).length;
    return reader;
  });
}

/** `first` is the place of the link's first bean among the instances. */
export function readerFor(
  link: Link,
  first: number,
  container: ContainerState,
  holder: BeanState | undefined,
): InputReader {
  switch (link.kind) {
    case 'bean':
      return (instances) => instances[first];
    case 'list':
      return listReader(link, first);
    case 'provider':
      return providerReader(link, container, holder);
    case 'argument':
      return argumentReader(link.key);
    case 'point':
      return link.isOwn
        ? constantReader(passedBy(holder!.linked).point)
        : (_instances, _scope, passed) => passed?.point;
    case 'environment':
      return valueReader(link, container.beanPlan.environment);
    case 'built-in':
      return () => builtInOf(link.key, container);
    case 'absent':
      return () => undefined;
  }
}

const constantReader =
  (value: unknown): InputReader =>
  () =>
    value;

/** Searching costs as much as the rest of a call, so it first tries where it found the key last time. */
function argumentReader(key: Key): InputReader {
  let place = 0;
  return (_instances, _scope, passed) => {
    const { keys, values } = passed!;
    if (keys[place] !== key) place = keys.indexOf(key);
    return values[place];
  };
}

function listReader({ beans, byName }: Link & { kind: 'list' }, first: number): InputReader {
  if (byName) return (instances) => new Map(beans.map((bean, i) => [bean.name, instances[first + i]]));
  if (!beans.some(gathersBindings)) return (instances) => instances.slice(first, first + beans.length);
  return (instances) =>
    beans.flatMap((bean, i) => (gathersBindings(bean) ? instances[first + i] : [instances[first + i]]));
}

const ignoreWarning = (): void => undefined;

/** A property that is no object is read once for each reload. An object is read anew, since its bean may change it. */
function valueReader(
  { read, isProperty }: Link & { kind: 'environment' },
  environment: LayeredEnvironment,
): InputReader {
  const { reloads } = environment;
  let readAt = -1;
  let value: unknown;
  return () => {
    if (readAt === reloads.count) return value;
    const fresh = read(environment, ignoreWarning);
    if (isProperty && !hasIdentity(fresh)) {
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
