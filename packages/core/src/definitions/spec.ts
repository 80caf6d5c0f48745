// Definitions as the planner sees them: checked, and the same whichever way they were written.
import type { Class, Key } from '../model/key-types.js';
import type { BeanScope } from '../model/report.js';
import type { Callable } from '../model/values.js';
import type { PropertySource } from '../settings/source.js';
import type { AnnotationUse } from './annotation.js';
import type { ConditionTest } from './condition.js';
import type { Hook } from './definition.js';

/** Where a name came from. One taken from a class does not survive a minifier. */
export type Naming = 'explicit' | 'derived' | 'class';

export interface BeanQuery {
  readonly kind: 'onBean' | 'onMissingBean' | 'onSingleCandidate';
  readonly keys: readonly Key[];
  readonly names: readonly string[];
  readonly ignoring: readonly Key[];
  readonly ignoreFallbacks: boolean;
  readonly search: 'all' | 'current' | 'ancestors';
}

export type ConditionSpec =
  | BeanQuery
  | {
      readonly kind: 'test';
      readonly name: string;
      readonly profiles: readonly string[] | undefined;
      readonly test: ConditionTest;
    }
  | { readonly kind: 'anyOf' | 'allOf' | 'not'; readonly parts: readonly ConditionSpec[] }
  /** A condition that could not be read. It never holds, and its fault has been reported. */
  | { readonly kind: 'broken' };

export interface FieldSpec {
  readonly name: string;
  /** Unset for a private one. */
  readonly member: PropertyKey | undefined;
  readonly dep: unknown;
  readonly get: (instance: object) => unknown;
  readonly set: (instance: object, value: unknown) => void;
}

/** A method that is a hook. It is looked up on each instance, so that an override is what runs. */
export interface HookMethod {
  /** Unset for a private one. */
  readonly member: PropertyKey | undefined;
  readonly get: (instance: object) => unknown;
}

/** An annotation on one method of a bean. */
export interface MethodAnnotation extends HookMethod {
  readonly name: string;
  readonly use: AnnotationUse;
  /** The id of a private method's wrapper. */
  readonly wrapperId?: symbol | undefined;
}

/** A class's decorated hook methods, in the order that they run. */
export interface ClassHooks {
  readonly init: readonly HookMethod[];
  readonly destroy: readonly HookMethod[];
}

export interface BeanSpec {
  readonly kind: 'bean';
  readonly name: string;
  readonly naming: Naming;
  /** The keys in `provides`; without it, the declared return type or the class. */
  readonly declared: readonly Key[];
  readonly keys: readonly Key[];
  /** A `method` gets its configuration's instance as a first argument. */
  readonly use: 'class' | 'factory' | 'method' | 'value' | 'supplied' | 'external';
  /** The class, function or value. An extension makes an `external` bean from it. */
  readonly target: unknown;
  /** The class of the instance, where it is known beforehand. */
  readonly type: Class | undefined;
  /** `type` is known to extend nothing. */
  readonly isRootClass: boolean;
  /** The name of the `@Bean` method that makes it. */
  readonly methodName: string | undefined;
  /** For a factory that is ours, and makes nothing of the app's. */
  readonly role?: 'interceptor' | 'alias';
  readonly deps: readonly unknown[];
  readonly fields: readonly FieldSpec[];
  /** Those of `type`. */
  readonly hooks: ClassHooks | undefined;
  /** From the option of that name. Those of its class are read when it is linked. */
  readonly annotations: readonly MethodAnnotation[];
  readonly dependsOn: readonly unknown[];
  readonly scope: BeanScope;
  readonly lazy: boolean;
  readonly qualifiedOnly: boolean;
  readonly standalone: boolean;
  readonly primary: boolean;
  readonly fallback: boolean;
  readonly warn: string | undefined;
  readonly order: number | undefined;
  readonly replaces: Key | undefined;
  /** The keys for whose beans it is only another name. */
  readonly redirectsTo?: readonly Key[];
  readonly conditions: readonly ConditionSpec[];
  readonly init: Hook<unknown> | undefined;
  readonly destroy: Hook<unknown> | undefined;
  readonly metadata: Readonly<Record<string | symbol, unknown>> | undefined;
}

export interface CustomizerSpec {
  readonly kind: 'customizer';
  readonly name: string;
  readonly key: Key | undefined;
  /** A `method` gets its configuration's instance in front of the bean. */
  readonly use: 'factory' | 'method';
  readonly target: Callable;
  readonly deps: readonly unknown[];
  readonly replace: boolean;
  readonly order: number | undefined;
  readonly conditions: readonly ConditionSpec[];
}

export interface ConfigurationSpec {
  readonly kind: 'configuration';
  readonly auto: boolean;
  readonly name: string;
  readonly naming: Naming;
  readonly prefix: string | undefined;
  readonly defaults: PropertySource | undefined;
  readonly conditions: readonly ConditionSpec[];
  readonly imports: readonly unknown[];
  /** Sources that a plain configuration lists. */
  readonly beans: readonly unknown[];
  /** What a class's methods define. */
  readonly methods: readonly (BeanSpec | CustomizerSpec)[];
  /** The bean for a class's own instance. */
  readonly instance: BeanSpec | undefined;
  /** The class is a component that also has imports or bean methods, so its instance is a bean like any other. */
  readonly component: boolean;
  readonly before: readonly unknown[];
  readonly after: readonly unknown[];
  readonly order: number;
}

export type Spec = BeanSpec | CustomizerSpec | ConfigurationSpec;
