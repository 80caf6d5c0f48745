/// <reference lib="esnext.disposable" preserve="true" />
import type { Resolved } from './definitions/dependency.js';
import { sharedClass } from './model/across-copies.js';
import type { Dep, Key } from './model/key-types.js';
import type { Problem } from './model/problem.js';
import type { Report } from './model/report.js';
import type { PlanOptions } from './plan/options.js';
import type { PlannedBean } from './plan/planned-bean.js';
import type { Environment, PropertyOptions } from './settings/environment.js';

/** Where a container writes warnings. */
export interface Logger {
  debug(message: string): void;
  info(message: string): void;
  warn(message: string): void;
  error(message: string): void;
}

/** The key for a container's logger, which any bean may depend on. */
export const Logger = sharedClass<Logger>('Logger');

/** Carries a value across awaits. Node's `AsyncLocalStorage` is one. */
export interface AsyncContext {
  run<R>(store: unknown, callback: () => R): R;
  getStore(): unknown;
  /** Called when the last container that uses it has closed. A later `run` must enable it again. */
  disable?(): void;
}

/** The options of {@link createContainer} and {@link planContainer}. */
export interface ContainerOptions extends PlanOptions {
  /** A container whose beans and properties this one can use, and hides with its own. */
  readonly parent?: Container;
  /** Default: the parent's, else the console without `debug`. */
  readonly logger?: Logger;
  /** Milliseconds after which the start fails, naming what it waits for. Default: the parent's, else no limit. */
  readonly startTimeout?: number;
  /** Keeps the current scope, and the bean being built, known across awaits. Give it one that nothing else uses. */
  readonly asyncContext?: AsyncContext;
  /** Whether often-used transient and request beans may get generated code. Default: the parent's, else true. */
  readonly generateCode?: boolean;
}

/** What a container would hold. Making it builds no bean. */
export interface Plan {
  readonly report: Report;
  /** Everything that would stop the container from starting. */
  readonly problems: readonly Problem[];
  readonly environment: Environment;
  /** The properties that conditions and active beans asked for, set or not, with the options that they gave. */
  readonly propertiesRead: ReadonlyMap<string, PropertyOptions>;
  /** Every candidate bean, whatever its status, in the order of `report.beans`. */
  readonly beans: readonly PlannedBean[];
  /** The beans that a dependency leads to. Throws if it is missing or ambiguous. */
  beansFor(dep: Dep): readonly PlannedBean[];
  /** Says why a key, bean name or configuration is there or not, down to the root cause. */
  explain(subject: Dep): string;
}

/** Gives out beans. */
export interface Resolver {
  /** Throws if the bean is built asynchronously and is not ready yet. */
  get<D extends Dep>(dep: D): Resolved<D>;
  /** Waits for whatever is built asynchronously. Rejects for a bean with a `then` method, which a promise cannot hold. */
  getAsync<D extends Dep>(dep: D): Promise<Resolved<D>>;
}

/** The beans of one request. */
export interface Scope extends Resolver, AsyncDisposable {
  /** Makes this the scope that singletons' providers and `container.get` use, across awaits if there is an `asyncContext`. */
  run<R>(callback: () => R): R;
  /** Disposes its request beans and transients, dependents first. Rejects with every failure once all have been tried. */
  close(): Promise<void>;
}

/** Pairs of a key declared with `scopeValue` and its value. */
type ScopeValues<Keys extends readonly Key[]> = {
  readonly [I in keyof Keys]: readonly [Keys[I], NoInfer<Resolved<Keys[I]>>];
};

/** A started container. */
export interface Container extends Resolver, AsyncDisposable {
  readonly plan: Plan;
  readonly report: Report;
  readonly environment: Environment;
  /** Whether at least one active bean answers. It builds nothing. */
  has(dep: Dep): boolean;
  /** A singleton if it has been built, else `undefined`. It builds nothing. */
  peek<D extends Dep>(dep: D): Resolved<D> | undefined;
  /** Says why a key, bean name or configuration is there or not, down to the root cause. */
  explain(subject: Dep): string;
  /** Opens a request scope. The container keeps no reference to it unless it holds something to dispose. */
  createScope<const Keys extends readonly Key[] = []>(values?: ScopeValues<Keys>): Scope;
  /** Runs a function at the start of `close`, while every bean can still be used. The last one added runs first. */
  onClose(listener: () => unknown): void;
  /** Closes open scopes and children, then disposes beans, dependents first. Rejects with every failure at the end. */
  close(): Promise<void>;
}

/** The key for the container itself, which any bean may depend on. */
export const Container = sharedClass<Container>('Container');
