import { reachable } from '@adzuki/core/internal';
import { fieldsOf, hasFields } from './class-fields.js';

type Fields = Record<string, unknown>;

/** Whether a default belongs to one field of one instance, so that changing it changes nothing else. */
type IsExclusive = (value: object) => boolean;

/** The fields of a new instance of `type`, with the bound values laid over them leaf by leaf. */
export function overlayFields(instance: object, type: new () => object, bound: unknown): unknown {
  const defaults = Object.fromEntries([...fieldsOf(instance)].filter(([, field]) => field !== undefined));
  let uses: unknown[] | undefined;
  const isExclusive: IsExclusive = (value) => {
    // Only a second instance shows which defaults the constructor makes anew.
    uses ??= [...reachable([defaults, new type()], objectsIn)].flatMap(objectsIn);
    return uses.filter((used) => used === value).length === 1;
  };
  return overlay(defaults, bound, [], isExclusive);
}

const objectsIn = (holder: object): Fields[] => Object.values(holder).filter(hasFields);

/** `holders` are the defaults that lead from the instance to this one. */
function overlay(defaults: unknown, bound: unknown, holders: readonly object[], isExclusive: IsExclusive): unknown {
  if (!hasFields(defaults) || !hasFields(bound) || Object.getPrototypeOf(bound) !== Object.prototype) return bound;
  const merged = Object.entries(bound).map(([key, value]): [string, unknown] => {
    const inner = Object.hasOwn(defaults, key) ? defaults[key] : undefined;
    return [key, hasFields(inner) ? overlay(inner, value, [...holders, inner], isExclusive) : value];
  });
  const prototype = Object.getPrototypeOf(defaults) as object | null;
  const isInstance = prototype !== null && prototype !== Object.prototype;
  const isWritable = merged.every(([key]) => canWrite(defaults, key));
  // A copy has no private fields, so an instance of a class is changed in place unless something else holds it too.
  if (isInstance && isWritable && holders.every(isExclusive)) return assign(defaults, merged);
  return Object.setPrototypeOf({ ...defaults, ...Object.fromEntries(merged) }, prototype);
}

const canWrite = (target: object, key: string): boolean =>
  Object.getOwnPropertyDescriptor(target, key)?.writable ?? Object.isExtensible(target);

/** Through setters, where there are any. A key named __proto__ stays data. */
function assign(target: Fields, entries: readonly [string, unknown][]): Fields {
  for (const [key, value] of entries) {
    if (key !== '__proto__' && Reflect.set(target, key, value)) continue;
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  }
  return target;
}
