import { type DynamicModule, type InjectionToken, Scope, type Type } from '@nestjs/common';
import { HttpAdapterHost, ModuleRef, Reflector, REQUEST } from '@nestjs/core';
import { NestApp, type NestModule, type NestProvider } from './nest-app.js';
import { followed, listIn, needsOfClass, needsOfFactory, scopeOfClass } from './needs.js';

/** A module as an `imports` list has it, once promises and forward references are followed. */
export type ModuleDefinition = Type | DynamicModule;

/** The members that Nest's kinds of custom provider have between them. */
interface CustomProvider {
  readonly provide?: InjectionToken;
  readonly useClass?: Function;
  readonly useExisting?: unknown;
  readonly inject?: readonly unknown[];
  readonly scope?: Scope;
}

const IS_GLOBAL = '__module:global__';

/** What Nest provides by itself, and a bean may want. */
const BUILT_INS: DynamicModule = {
  module: class NestCore {},
  global: true,
  providers: [Reflector, HttpAdapterHost, { provide: REQUEST, scope: Scope.REQUEST, useFactory: () => undefined }],
  exports: [Reflector, HttpAdapterHost, REQUEST],
};

export const typeOf = (definition: ModuleDefinition): Type =>
  typeof definition === 'function' ? definition : definition.module;

function listOf(definition: ModuleDefinition, name: 'imports' | 'providers' | 'controllers' | 'exports'): unknown[] {
  const added = typeof definition === 'function' ? undefined : definition[name];
  return [...listIn(name, typeOf(definition)), ...(added ?? [])];
}

export function isModuleDefinition(value: unknown): value is ModuleDefinition {
  return typeof value === 'function' || typeof (value as Partial<DynamicModule> | undefined)?.module === 'function';
}

/** The app as Nest will scan it, and how to import each of its modules. What is not valid is left for Nest to report. */
export async function readMetadata(
  root: ModuleDefinition,
): Promise<{ app: NestApp; definitions: ReadonlyMap<NestModule, ModuleDefinition> }> {
  const modules = new Map<ModuleDefinition, NestModule>();
  const visit = async (definition: ModuleDefinition): Promise<NestModule> => {
    const known = modules.get(definition);
    if (known) return known;
    const module = moduleOf(definition, definition === root);
    modules.set(definition, module);
    for (const entry of listOf(definition, 'imports')) {
      const imported = await followed(await entry);
      if (isModuleDefinition(imported)) module.imports.push(await visit(imported));
    }
    return module;
  };
  await visit(root);
  await visit(BUILT_INS);
  const definitions = new Map([...modules].map(([definition, module]) => [module, definition]));
  return { app: new NestApp([...modules.values()]), definitions };
}

function moduleOf(definition: ModuleDefinition, isRoot: boolean): NestModule {
  const type = typeOf(definition);
  const isGlobal = (definition as DynamicModule).global === true || Reflect.getMetadata(IS_GLOBAL, type) === true;
  const exports = new Set(listOf(definition, 'exports').map(exportedToken));
  const module: NestModule = { type, isGlobal, isRoot, exports, providers: new Map(), consumers: [], imports: [] };
  for (const entry of [{ provide: ModuleRef }, ...listOf(definition, 'providers')].filter(Boolean)) {
    const provider = providerOf(entry as CustomProvider, module);
    module.providers.set(provider.token, provider);
  }
  for (const entry of [type, ...listOf(definition, 'controllers')].filter(Boolean))
    module.consumers.push(providerOf(entry as CustomProvider, module));
  return module;
}

function exportedToken(entry: unknown): unknown {
  const exported = followed(entry) as (CustomProvider & Partial<DynamicModule>) | undefined;
  return exported?.provide ?? exported?.module ?? exported;
}

function providerOf(entry: CustomProvider, module: NestModule): NestProvider {
  const token = entry.provide ?? (entry as InjectionToken);
  const type = typeof entry === 'function' ? entry : entry.useClass;
  const inject = entry.useExisting === undefined ? (entry.inject ?? []) : [entry.useExisting];
  const declaredScope = typeof entry === 'function' ? undefined : entry.scope;
  const scope = declaredScope ?? (type && scopeOfClass(type));
  return { kind: 'provider', token, type, module, scope, needs: type ? needsOfClass(type) : needsOfFactory(inject) };
}
