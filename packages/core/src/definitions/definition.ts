import { surplusArguments } from '../model/errors/arguments.js';
import type { InjectionPoint } from '../model/injection-point.js';
import type { InterceptedCall } from '../model/interception.js';
import type { Class, Dep, Key, Ref } from '../model/key-types.js';
import type { Problem } from '../model/problem.js';
import type { BeanScope } from '../model/report.js';
import type { Environment } from '../settings/environment.js';
import type { Properties } from '../settings/source.js';
import type { Annotated, AnnotationKey } from './annotation.js';
import type { Condition } from './condition.js';
import type { Resolved, ResolvedAll } from './dependency.js';

/** A bean, configuration, customizer or selection in plain form. It is inert data, checked when a container is planned. */
export interface Definition {
  readonly '~defines': 'bean' | 'configuration' | 'auto-configuration' | 'customizer' | 'select';
  readonly '~options': object;
}

/** A definition as the planner reads it. */
export interface DefinitionForm extends Definition {
  /** What was wrong with the call that made it. */
  readonly '~fault'?: Problem;
  /** For a bean whose options are the arguments of `interceptor` or `alias`. */
  readonly '~role'?: 'interceptor' | 'alias';
}

/** The definition, with a fault if its maker got more than `most` arguments. */
function checked(name: string, args: IArguments, most: number, definition: DefinitionForm): DefinitionForm {
  const surplus = args.length > most ? surplusArguments(`${name}(...)`, Array.from(args), most) : undefined;
  return surplus ? { ...definition, '~fault': { code: 'invalid-option', ...surplus } } : definition;
}

/** What can be listed in `beans` or imported: a decorated class, a plain definition, a module namespace, or an array. */
export type Source = Class | Definition | { readonly [exported: string]: unknown } | readonly Source[];

/** A method's name or a function of the instance. `false` turns off all hooks of that kind, inherited or implied. */
export type Hook<T> = string | symbol | false | ((instance: T) => unknown);

/** One key or several. */
export type Provides = Key | readonly Key[];

/** The type that fits every key in `provides`. */
export type Provided<P> = P extends readonly [infer First, ...infer Rest]
  ? Provided<First> & Provided<Rest>
  : P extends string | symbol | readonly unknown[]
    ? unknown
    : Resolved<P>;

/** Any name, where the type is not known. */
type MethodNames<T> = unknown extends T
  ? string
  : { [M in keyof T]: T[M] extends (...args: never) => unknown ? M : never }[keyof T] & string;

/** The options that decorators and the plain form share. */
export interface BeanOptions<D = readonly Dep[], P = Provides, T = unknown> {
  /** The keys that the bean provides besides its own class, each with its superclasses. */
  readonly provides?: P;
  /** One dependency for each parameter. */
  readonly deps?: D;
  /** Unique among active beans. Default: derived from the method, the class or the first key. */
  readonly name?: string;
  /** Default: `singleton`. */
  readonly scope?: BeanScope;
  /** Builds a singleton on first use instead of at start. */
  readonly lazy?: boolean;
  /** Beans, by name or key, to build before this one and dispose after it, without injecting them. */
  readonly dependsOn?: Dep | readonly Dep[];
  /** Hides the bean from look-ups by key alone, so that it can stand beside a default without displacing it. */
  readonly qualifiedOnly?: boolean;
  /** It is meant to provide no other key, though it looks as if it should. Silences the warning `unprovided-key`. */
  readonly standalone?: boolean;
  /** Runs after injection. Dependents wait for a promise that it returns. */
  readonly init?: Hook<T>;
  /** Runs when the bean's container or scope closes. */
  readonly destroy?: Hook<T>;
  /** Annotations by the name of a public method, for a class that you cannot decorate. */
  readonly annotations?: NoInfer<{ readonly [M in MethodNames<T>]?: Annotated | readonly Annotated[] }>;
  /** Anything for tools to read from `plan.beans`. The container ignores it. */
  readonly metadata?: Readonly<Record<string | symbol, unknown>>;
}

/** The options of a plain bean that are decorators of their own on a class or method. */
export interface BeanModifiers {
  /** Wins among several beans of a key. */
  readonly primary?: boolean;
  /** Loses to any other bean of a key. If it wins, `warn` is logged once. */
  readonly fallback?: boolean | { readonly warn?: string };
  /** Its place in `all`, lowest first. Beans with none come last. */
  readonly order?: number;
  /** A bean, by name or class, that this one removes while it is active, and whose name it takes. */
  readonly replaces?: string | Key;
  /** All must hold for the bean to be active. */
  readonly conditions?: readonly Condition[];
}

// Without strictNullChecks, `undefined` extends every type, so the next types rule it out before they ask for a list.

/** Makes a parameter list an error when `deps` has more entries than it takes. */
export type Arity<Parameters extends readonly unknown[], D> = D extends undefined
  ? unknown
  : D extends readonly unknown[]
    ? D['length'] extends Parameters['length']
      ? unknown
      : { 'deps has more entries than there are parameters': never }
    : unknown;

/** The parameters of a class or function. */
export type ParametersOf<F> = F extends (abstract new (...args: infer A) => unknown) | ((...args: infer A) => unknown)
  ? A
  : never;

/** The arguments for a parameter list. Without `deps` any list fits: decorators or emitted metadata supply the keys. */
export type Arguments<D> = D extends undefined ? never[] : D extends readonly unknown[] ? ResolvedAll<D> : never[];

/** Asks nothing of an object, and infers `Names` as the names of its properties. */
type WithNames<Names extends PropertyKey> = [Names] extends [PropertyKey] ? unknown : { [Name in Names]?: unknown };

/**
 * Further arguments: none, unless the options name another maker. That takes an overload out of the running, so the
 * compiler reports the fault in the one that was meant, and not "No overload matches this call".
 */
type OnlyFor<Maker, Names> = Maker extends Names
  ? []
  : [Names & ('useClass' | 'useFactory' | 'useValue')] extends [never]
    ? []
    : [otherMaker: never];

/** Defines a bean that is made with `new`. A decorated class brings its dependencies, scope, fields and hooks. */
export function bean<
  C extends new (...args: Arguments<D>) => Provided<P>,
  const D extends readonly Dep[] | undefined = undefined,
  const P extends Provides = [],
  Names extends PropertyKey = never,
>(
  options: WithNames<Names> &
    BeanOptions<D, P, NoInfer<C extends new (...args: never) => infer T ? T : never>> &
    BeanModifiers & { readonly useClass: C & NoInfer<Arity<ParametersOf<C>, D>> },
  ...none: OnlyFor<'useClass', Names>
): Definition;
/** Defines a bean that a function makes. If it returns a promise, dependents get the settled value. */
export function bean<
  T extends Provided<P>,
  const D extends readonly Dep[] = [],
  const P extends Provides = [],
  Names extends PropertyKey = never,
>(
  options: WithNames<Names> &
    BeanOptions<D, P, NoInfer<T>> &
    BeanModifiers & { readonly useFactory: (...args: NoInfer<ResolvedAll<D>>) => T | Promise<T> },
  ...none: OnlyFor<'useFactory', Names>
): Definition;
/** Defines a bean that is a given value. It is never awaited, initialized or disposed. */
export function bean<const P extends Provides = [], Names extends PropertyKey = never>(
  options: WithNames<Names> &
    Pick<BeanOptions<never, P>, 'provides' | 'name' | 'qualifiedOnly' | 'standalone' | 'metadata'> &
    BeanModifiers & { readonly useValue: NoInfer<Provided<P>> },
  ...none: OnlyFor<'useValue', Names>
): Definition;
export function bean(options: object, ..._none: unknown[]): Definition {
  return checked('bean', arguments, 1, { '~defines': 'bean', '~options': options });
}

/** Stands in `useFactory` for a value that `createScope` is given. */
export const SUPPLIED = Symbol.for('adzuki.supplied');

/** Declares a request bean whose value is given to `createScope`, so that the graph check knows of it. */
export function scopeValue(key: Key): Definition {
  return checked('scopeValue', arguments, 1, {
    '~defines': 'bean',
    '~options': { provides: key, scope: 'request', useFactory: SUPPLIED, destroy: false },
  });
}

/**
 * One more key for a bean, with a place of its own in that key's list. It has the bean's scope and instance, and no hook
 * runs twice.
 */
export function alias<K extends Key>(
  key: K,
  target: NoInfer<Dep<Resolved<K>>>,
  options?: Pick<BeanOptions, 'name' | 'qualifiedOnly'> & BeanModifiers,
): Definition {
  return checked('alias', arguments, 3, { '~defines': 'bean', '~role': 'alias', '~options': { key, target, options } });
}

/** The options of an interceptor. */
export interface InterceptorOptions<D = readonly Dep[]> {
  /** One dependency for each parameter after the call. They are dependencies of the annotated beans, and of no others. */
  readonly deps?: D;
  /** Default: its method's name, else the annotation's id. */
  readonly name?: string;
}

/** Runs around each call of a method that has an annotation. A lower `order` is further out. */
export function interceptor<Options, const D extends readonly Dep[] = []>(
  annotation: AnnotationKey<Options>,
  intercept: NoInfer<(call: InterceptedCall<Options>, ...deps: CustomizerArguments<D>) => unknown>,
  options?: InterceptorOptions<D> & Pick<BeanModifiers, 'order' | 'conditions' | 'replaces'>,
): Definition {
  const given = { key: annotation, target: intercept, options };
  return checked('interceptor', arguments, 3, { '~defines': 'bean', '~role': 'interceptor', '~options': given });
}

/** The options of a configuration. */
export interface ConfigurationOptions {
  /** For reports. Default: the class's name. */
  readonly name?: string;
  /** Goes in front of the names of its beans: `eu` and `queue` give `euQueue`, and `eu.` gives `eu.queue`. */
  readonly prefix?: string;
  /** Property values that rank below every other source. */
  readonly defaults?: Properties;
}

/** An auto-configuration, by name, class or definition. */
export type AutoConfigurationRef = string | Class | Definition | Ref;

/** The options of an auto-configuration. Order only settles ties between defaults. */
export interface AutoConfigurationOptions {
  /** For ordering, exclusion and reports. Default: the class's name. */
  readonly name?: string;
  /** Auto-configurations that this one precedes. Absent ones are ignored. */
  readonly before?: AutoConfigurationRef | readonly AutoConfigurationRef[];
  /** Auto-configurations that this one follows. Absent ones are ignored. */
  readonly after?: AutoConfigurationRef | readonly AutoConfigurationRef[];
  /** Lowest first. Default: 0. */
  readonly order?: number;
  /** Property values that rank below every other source. */
  readonly defaults?: Properties;
}

/** What a configuration holds, in plain form. */
export interface ConfigurationContents {
  /** All must hold for the configuration, and so for anything in it, to be active. */
  readonly conditions?: readonly Condition[];
  /** Further sources, which come before its own beans. */
  readonly imports?: readonly Source[];
  /** Its beans and customizers. */
  readonly beans?: readonly Source[];
}

/** Groups beans under shared conditions and defaults. */
export function configuration(options: ConfigurationOptions & ConfigurationContents): Definition {
  return checked('configuration', arguments, 1, { '~defines': 'configuration', '~options': options });
}

/** Defines a library's defaults: a configuration that comes after all of the app's beans, and that can be excluded. */
export function autoConfiguration(
  options: AutoConfigurationOptions & ConfigurationContents & { readonly name: string },
): Definition {
  return checked('autoConfiguration', arguments, 1, { '~defines': 'auto-configuration', '~options': options });
}

/** An import that is chosen from the properties and profiles. */
export function select(choose: (environment: Environment) => Source | undefined): Definition {
  return checked('select', arguments, 1, { '~defines': 'select', '~options': { choose } });
}

/** The options of a customizer. */
export interface CustomizerOptions<D = readonly Dep[], Replace extends boolean = boolean> {
  /** One dependency for each parameter after the instance. */
  readonly deps?: D;
  /** Makes the result take the instance's place. Needed for a `useValue` bean, which all containers share. */
  readonly replace?: Replace;
}

/** What a customizer's dependencies yield. It always runs on some bean, so its `InjectionPoint` is never `undefined`. */
export type CustomizerArguments<D extends readonly unknown[]> = {
  -readonly [I in keyof D]: Resolved<D[I]> & (D[I] extends typeof InjectionPoint ? object : unknown);
};

/** A customizer's function: it gets the instance and its dependencies. */
export type Customize<T, Args extends readonly unknown[], Replace> = (
  instance: T,
  ...args: Args
) => Replace extends true ? T | Promise<T> : unknown;

/**
 * Adjusts every bean of a key, once per instance, after its init hooks and before any dependent sees it. The key `Object`
 * stands for every bean that the container makes, but for those that the customizer itself needs.
 */
export function customizer<K extends Key, const D extends readonly Dep[] = [], Replace extends boolean = false>(
  key: K,
  customize: NoInfer<Customize<Resolved<K>, CustomizerArguments<D>, Replace>>,
  options?: CustomizerOptions<D, Replace> & Pick<BeanModifiers, 'order' | 'conditions'>,
): Definition {
  return checked('customizer', arguments, 3, { '~defines': 'customizer', '~options': { key, customize, options } });
}
