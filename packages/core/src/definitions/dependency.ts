import { surplusArguments } from '../model/errors/arguments.js';
import type { Dep, Dependency, Key } from '../model/key-types.js';
import { tagOf } from '../model/key.js';
import type { Problem } from '../model/problem.js';
import { isText } from '../model/values.js';
import { requireProperty } from '../settings/convert.js';
import { type Declaration, declarationOf } from '../settings/declared.js';
import type { Environment, PropertyOptions, PropertyResult, PropertyType } from '../settings/environment.js';
import type { AnnotatedMethod, AnnotationKey } from './annotation.js';

/** The type that a dependency yields. */
export type Resolved<D> = D extends { readonly '~value': infer T }
  ? T
  : D extends abstract new (...args: never) => infer T
    ? T
    : D extends { readonly prototype: infer T }
      ? T
      : // oxlint-disable-next-line typescript/no-explicit-any -- a string or symbol carries no type, and must fit any parameter
        any;

/** The arguments that a list of dependencies yields. */
export type ResolvedAll<D extends readonly unknown[]> = { -readonly [I in keyof D]: Resolved<D[I]> };

/** Computes a value from properties. It throws if they are not valid, and may `warn` of what is merely odd. */
export type EnvironmentReader<T> = (environment: Environment, warn: (warning: Problem) => void) => T;

/** Every dependency form, as the planner reads it. Its parts are unchecked until then. */
export type Form =
  | { '~kind': 'optional'; dep: unknown; ifUnique?: boolean }
  | { '~kind': 'all'; key: unknown; byName: boolean }
  | { '~kind': 'named'; keys: unknown[]; name: unknown }
  | { '~kind': 'firstOf'; deps: unknown[] }
  /** With the `keys` of its arguments, it is a factory. */
  | { '~kind': 'provider'; dep: unknown; async: boolean; keys?: readonly unknown[] }
  | { '~kind': 'ifInScope'; dep: unknown }
  | { '~kind': 'annotatedWith'; annotation: unknown }
  | { '~kind': 'argument'; key: unknown }
  | {
      '~kind': 'environment';
      read: EnvironmentReader<unknown>;
      isProperty?: boolean;
      declaration?: Declaration | undefined;
    }
  /** Stands for a parameter or field whose key could not be read. It is a problem only if the bean is active. */
  | { '~kind': 'unknown'; problem: Problem };

export const dependency = <T>(form: Form): Dependency<T> => form as unknown as Dependency<T>;

/** The form, unless its maker got more than `most` arguments. */
function checked<T>(name: string, args: IArguments, most: number, form: Form): Dependency<T> {
  if (args.length <= most) return dependency(form);
  const yieldsValue = form['~kind'] === 'environment' || tagOf(args[0]) === 'environment';
  const surplus = surplusArguments(name, Array.from(args), most, yieldsValue);
  return dependency(surplus ? { '~kind': 'unknown', problem: { code: 'invalid-key', ...surplus } } : form);
}

/** Yields `undefined` where there is no bean or the property is not set. An ambiguity is still an error. */
export function optional<D extends Dep>(dep: D): Dependency<Resolved<D> | undefined> {
  return checked('optional', arguments, 1, { '~kind': 'optional', dep });
}

/** The bean that `get` would give, or `undefined` where there is none or no single one. */
export function ifUnique<D extends Dep>(dep: D): Dependency<Resolved<D> | undefined> {
  return checked('ifUnique', arguments, 1, { '~kind': 'optional', dep, ifUnique: true });
}

/** Every bean of a key, fallbacks too, sorted by `order`. May be empty. */
export function all<K extends Key>(key: K): Dependency<Resolved<K>[]> {
  return checked('all', arguments, 1, { '~kind': 'all', key, byName: false });
}

/** Like {@link all}, as a map from each bean's name. */
export function allByName<K extends Key>(key: K): Dependency<Map<string, Resolved<K>>> {
  return checked('allByName', arguments, 1, { '~kind': 'all', key, byName: true });
}

/** A dependency on one bean by its name. Made by {@link named}. */
export interface Named<T = unknown> extends Dependency<T> {
  readonly '~kind': 'named';
  readonly name: string;
  /** The key that the bean must provide, if one was given. */
  readonly keys: readonly Key[];
}

/** The bean of this name, whatever it provides. */
export function named<T = Resolved<string>>(name: string): NoInfer<Named<T>>;
/** The bean of this name among those that provide the key. */
export function named<K extends Key>(key: K, name: string): Named<Resolved<K>>;
export function named(...args: unknown[]): Dependency {
  return checked('named', arguments, 2, { '~kind': 'named', keys: args.slice(0, -1), name: args.at(-1) });
}

/** The first of these that is there. An ambiguous one is an error, not a reason to go on. */
export function firstOf<const D extends readonly [Dep, ...Dep[]]>(...deps: D): Dependency<Resolved<D[number]>> {
  return dependency({ '~kind': 'firstOf', deps: [...deps] });
}

/** A function that fetches the dependency on each call. It breaks cycles and reaches the current request's beans. */
export function provider<D extends Dep>(dep: D): Dependency<() => Resolved<D>> {
  return checked('provider', arguments, 1, { '~kind': 'provider', dep, async: false });
}

/** Like {@link provider}, and waits for beans that are built asynchronously. */
export function asyncProvider<D extends Dep>(dep: D): Dependency<() => Promise<Resolved<D>>> {
  return checked('asyncProvider', arguments, 1, { '~kind': 'provider', dep, async: true });
}

/** Yields `undefined` where there is no scope, or it lacks a value that the bean needs. A singleton takes it in a provider. */
export function ifInScope<D extends Dep>(dep: D): Dependency<Resolved<D> | undefined> {
  return checked('ifInScope', arguments, 1, { '~kind': 'ifInScope', dep });
}

/** The methods of this container's beans that have an annotation, by the beans' `order`. It builds none of them. */
export function annotatedWith<Options>(annotation: AnnotationKey<Options>): Dependency<AnnotatedMethod<Options>[]> {
  return checked('annotatedWith', arguments, 1, { '~kind': 'annotatedWith', annotation });
}

/** In a transient: the value that its {@link factory} is called with for this key. */
export function argument<K extends Key>(key: K): Dependency<Resolved<K>> {
  return checked('argument', arguments, 1, { '~kind': 'argument', key });
}

/** A function that makes a transient on each call, from a value for each of the keys that it takes by {@link argument}. */
export function factory<D extends Dep, const Keys extends readonly Key[]>(
  dep: D,
  ...keys: Keys
): Dependency<(...values: ResolvedAll<Keys>) => Resolved<D>> {
  return dependency({ '~kind': 'provider', dep, async: false, keys });
}

/** Like {@link factory}, and waits for beans that are built asynchronously. */
export function asyncFactory<D extends Dep, const Keys extends readonly Key[]>(
  dep: D,
  ...keys: Keys
): Dependency<(...values: ResolvedAll<Keys>) => Promise<Resolved<D>>> {
  return dependency({ '~kind': 'provider', dep, async: true, keys });
}

/** A property's value: a string, unless `type` or the type of `default` says otherwise. Required without a default. */
export function property<const T extends PropertyType | undefined = undefined, D = never>(
  name: string,
  options?: PropertyOptions<T, D>,
): NoInfer<Dependency<PropertyResult<T, D>>> {
  const read: EnvironmentReader<unknown> = (environment) => requireProperty(environment, name, options);
  const declaration = isText(name) ? declarationOf(name, options?.secret === true) : undefined;
  return checked('property', arguments, 2, { '~kind': 'environment', read, isProperty: true, declaration });
}

/**
 * A value computed from properties. `read` must have no side effect: besides running for each injection, it runs when
 * the graph is checked and on each reload, so that bad settings are refused before they reach a bean.
 */
export function fromEnvironment<T>(read: EnvironmentReader<T>): Dependency<T> {
  return checked('fromEnvironment', arguments, 1, { '~kind': 'environment', read });
}
