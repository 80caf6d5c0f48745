// Every part of Nest that the adapter uses and that Nest does not promise to keep. The rest of the adapter only reads the
// modules and providers that `ModulesContainer` lists.
import { createRequire } from 'node:module';
import { callerOf } from '@adzuki/boot/internal';
import { refuse } from '@adzuki/core';
import { type FactoryProvider, Inject, type InjectionToken, type Provider, Scope, type Type } from '@nestjs/common';
import { ModuleRef, type ModulesContainer } from '@nestjs/core';
import { STATIC_CONTEXT } from '@nestjs/core/injector/constants.js';
import type { NestContainer } from '@nestjs/core/injector/container.js';
import { InstanceWrapper } from '@nestjs/core/injector/instance-wrapper.js';
import { Module } from '@nestjs/core/injector/module.js';
import { DependenciesScanner } from '@nestjs/core/scanner.js';
import { replaceMember } from './replace-member.js';

export { REQUEST_CONTEXT_ID } from '@nestjs/core/router/request/request-constants.js';
export type { InstanceWrapper, Module };

/** The keys under which Nest's decorators record how a class is injected. */
export const INJECTION_METADATA = {
  parameterTypes: 'design:paramtypes',
  injectedParameters: 'self:paramtypes',
  optionalParameters: 'optional:paramtypes',
  injectedFields: 'self:properties_metadata',
  optionalFields: 'optional:properties_metadata',
  scope: 'scope:options',
  injectable: '__injectable__',
} as const;

const TESTED_MAJORS = ['11', '12'];

/** Refuses a Nest that the adapter was not tested with. In a bundle the version is unknown, and the parts must do. */
export function checkNest(): void {
  const version = installedVersion();
  if (version !== undefined && !TESTED_MAJORS.includes(version.split('.')[0]!))
    refuseNest(`NestJS ${version} is installed`);
  requireParts(DependenciesScanner.prototype, ['scan', 'reflectDynamicMetadata']);
  requireParts(Module.prototype, [
    'getNonAliasProviders',
    'getProviderByKey',
    'distance',
    'middlewares',
    'injectables',
  ]);
  requireParts(InstanceWrapper.prototype, ['getInstanceByContextId', 'getStaticTransientInstances']);
}

function installedVersion(): string | undefined {
  const thisFile = (): string | undefined => callerOf(thisFile);
  try {
    return (createRequire(thisFile()!)('@nestjs/core/package.json') as { version: string }).version;
  } catch {
    return undefined;
  }
}

function requireParts(holder: object, names: readonly string[]): void {
  const absent = names.find((name) => !(name in holder));
  if (absent) refuseNest(`This NestJS has no ${holder.constructor.name}.${absent}`);
}

function refuseNest(fault: string): never {
  const message = `${fault}, and @adzuki/nestjs works only with NestJS ${TESTED_MAJORS.join(' and ')}.`;
  return refuse({ code: 'invalid-host', message, cure: 'Install one of those, or a later @adzuki/nestjs.' });
}

/** An app whose modules Nest has read. It has built nothing yet, and applied no `overrideProvider`. */
export interface Scan {
  readonly modules: ModulesContainer;
  provide(module: Module, provider: Provider): void;
  /** Has Nest build the guards, pipes, filters and interceptors that a class names, as it does for a provider. */
  addEnhancersOf(type: Function, module: Module): void;
}

type ScanListener = (scan: Scan, module: Module) => void;

const SCAN_LISTENER = Symbol('after the scan');
let isListening = false;

/** Calls a function for each app that has a module. Nest has no such hook, so its scanner gets one, which other apps pass by. */
export function afterScan(moduleClass: Type, listener: ScanListener): void {
  Reflect.set(moduleClass, SCAN_LISTENER, listener);
  if (isListening) return;
  isListening = true;
  // oxlint-disable-next-line typescript/unbound-method -- It is called on the scanner.
  const { scan } = DependenciesScanner.prototype;
  DependenciesScanner.prototype.scan = async function (...args) {
    await scan.apply(this, args);
    const container: NestContainer = this['container'];
    for (const module of container.getModules().values()) {
      const own = Reflect.get(module.metatype, SCAN_LISTENER) as ScanListener | undefined;
      own?.(scanOf(this, container), module);
    }
  };
}

function scanOf(scanner: DependenciesScanner, container: NestContainer): Scan {
  // Nest 10 has every other part.
  requireParts(container.getModuleCompiler(), ['moduleOpaqueKeyFactory']);
  return {
    modules: container.getModules(),
    provide: ({ token }, provider) => void container.addProvider(provider, token),
    addEnhancersOf: (type, { token }) => scanner.reflectDynamicMetadata(type as Type, token),
  };
}

/** Has `exporter` export some of another module's very providers. No list of modules or providers changes. */
export function exportFrom(source: Module, tokens: readonly InjectionToken[], exporter: Module): void {
  const metatype = class extends (source.metatype as Type<object>) {};
  const view = viewOf(source, { id: `${source.id} through Adzuki`, metatype, exports: new Set(tokens) });
  exporter.imports.add(view);
  exporter.exports.add(metatype);
}

function viewOf<T extends object>(original: T, members: object): T {
  return Object.create(original, Object.getOwnPropertyDescriptors(members)) as T;
}

/** A provider as an explorer would see it if Nest made it from a class. Nest must never build this one. */
export function asClassProvider(wrapper: InstanceWrapper, type: Function, instance: unknown): InstanceWrapper {
  return viewOf(wrapper, { token: type, name: type.name, metatype: type, inject: undefined, isAlias: false, instance });
}

/** Changes what iterating over a module's providers gives. Look-ups, which use `get` and `forEach`, still find them all. */
export function relist({ providers }: Module, list: () => readonly InstanceWrapper[]): void {
  const entries = (): Iterator<unknown> =>
    list()
      .map((wrapper) => [wrapper.token, wrapper])
      .values();
  const keys = (): Iterator<unknown> =>
    list()
      .map(({ token }) => token)
      .values();
  Object.assign(providers, { [Symbol.iterator]: entries, entries, keys, values: () => list().values() });
}

/** `app.get` gives the provider of the last module that has the token. */
export function moveLast(module: Module, modules: ModulesContainer): void {
  modules.delete(module.token);
  modules.set(module.token, module);
}

/** Has Nest call a module's init hooks before all others, and its shutdown hooks after them. */
export function hookFirst(module: Module): void {
  module.distance = Infinity;
}

/** The modules in the order that Nest calls their init hooks. */
export const inHookOrder = (modules: readonly Module[]): Module[] =>
  [...modules].sort((one, other) => other.distance - one.distance);

/** Keeps Nest from calling the hooks of some of a module's providers, of which the module's own class is one. */
export function withholdHooks(module: Module, isWithheld: (wrapper: InstanceWrapper) => boolean): void {
  // Nest uses this list for hooks alone. It takes the first entry for the module's class.
  const list = module.getNonAliasProviders.bind(module);
  module.getNonAliasProviders = () => {
    const [own, ...others] = list();
    const left = others.filter(([, wrapper]) => !isWithheld(wrapper));
    return [isWithheld(own![1]) ? [own![0], new InstanceWrapper()] : own!, ...left];
  };
}

/** What Nest would call the hooks of. */
export function staticInstancesOf(wrapper: InstanceWrapper): unknown[] {
  if (wrapper.isAlias || !wrapper.isDependencyTreeStatic()) return [];
  if (!wrapper.isTransient) return [wrapper.instance];
  return wrapper.getStaticTransientInstances().map((each) => each?.instance as unknown);
}

/** Has a guard, a middleware or the like come from a factory, in place of its class. */
export function makeByFactory(
  wrapper: InstanceWrapper,
  { useFactory, inject, scope }: Omit<FactoryProvider, 'provide'>,
): void {
  function factory(...args: unknown[]): unknown {
    return useFactory(...args);
  }
  // Nest makes a middleware's stand-in from this.
  factory.prototype = wrapper.metatype!.prototype as object;
  Object.assign(wrapper, { metatype: factory, inject, scope: scope === Scope.REQUEST ? scope : wrapper.scope });
}

/** Nest learns of a module's middleware only after it has built the app. */
export function onMiddleware({ middlewares }: Module, listener: (wrapper: InstanceWrapper) => void): void {
  const set = middlewares.set.bind(middlewares);
  middlewares.set = (token, wrapper) => {
    listener(wrapper);
    return set(token, wrapper);
  };
}

/** Calls a function whenever Nest looks a provider up in a module, in the asker's async context. Gives what ends that. */
export function onLookUp({ providers }: Module, listener: (wrapper: InstanceWrapper) => void): () => void {
  const get = providers.get.bind(providers);
  return replaceMember(providers, 'get', (token: InjectionToken) => {
    const wrapper = get(token);
    if (wrapper) listener(wrapper);
    return wrapper;
  });
}

/** Has Nest call a provider's factory through `around`. Gives what ends that. */
export function aroundFactory(wrapper: InstanceWrapper, around: (call: () => unknown) => unknown): () => void {
  const factory = wrapper.metatype as (...args: unknown[]) => unknown;
  return replaceMember(wrapper, 'metatype', (...args: unknown[]) => around(() => factory.apply(wrapper, args)));
}

/** Waits as Nest does. Before that, a singleton's instance is an object whose constructor has not run. */
export async function whenBuilt(wrapper: InstanceWrapper): Promise<void> {
  const failure: unknown = await wrapper.settlementSignal?.asPromise();
  if (failure) throw failure;
}

export const isBuilt = (wrapper: InstanceWrapper): boolean =>
  wrapper.getInstanceByContextId(STATIC_CONTEXT).isResolved === true;

/** Gives `app.get` an instance that Nest has not asked for yet. */
export function putDown(wrapper: InstanceWrapper, instance: () => unknown): void {
  wrapper.getInstanceByContextId(STATIC_CONTEXT).instance ??= instance();
}

export const moduleRefOf = ({ host }: InstanceWrapper): ModuleRef =>
  host!.getProviderByKey<ModuleRef>(ModuleRef).instance;

/** Nest makes a transient for whoever injects it. `ModuleRef.create` would do, but in early versions it counts as nobody. */
export async function makeTransient(wrapper: InstanceWrapper): Promise<unknown> {
  class Bean {
    constructor(readonly instance: unknown) {}
  }
  Inject(wrapper.token)(Bean, undefined, 0);
  const host = wrapper.host!;
  const instance = Object.create(Bean.prototype) as Bean;
  const holder = new InstanceWrapper<Bean>({ token: Bean, name: Bean.name, metatype: Bean, host, instance });
  await moduleRefOf(wrapper)['injector'].loadInstance(holder, new Map([[Bean, holder]]), host);
  return holder.instance.instance;
}
