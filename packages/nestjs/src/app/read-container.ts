import type { InjectionToken } from '@nestjs/common';
import { ModuleRef, type ModulesContainer } from '@nestjs/core';
import type { InstanceWrapper, Module } from '../internals.js';
import { needsOfClass, needsOfFactory } from './needs.js';
import { type Need, NestApp, type NestModule, type NestProvider } from './nest-app.js';

/** How to tell the app's modules from the adapter's. */
export interface Layout {
  readonly root: Module;
  /** The module that `forRoot` gave. */
  readonly wrapper: Module;
  /** The global module that has the beans. */
  readonly beansModule: Module;
  /** The factory of each provider of that module, unless a test has replaced it. */
  readonly factories: ReadonlyMap<InjectionToken, unknown>;
  /** The factories that give a bean in the place of a guard or the like, each with that one's class. */
  readonly enhancers: ReadonlyMap<unknown, Function>;
}

export interface ScannedApp {
  readonly app: NestApp;
  readonly wrappers: ReadonlyMap<NestProvider, InstanceWrapper>;
  /** Nest's own modules, in the order that it scanned them. */
  readonly modules: readonly Module[];
  readonly beansModule: Module;
  /** What `overrideProvider` put in the place of the adapter's providers. */
  readonly overridden: ReadonlyMap<InjectionToken, NestProvider>;
}

/** The app as Nest has scanned it, without the adapter's own providers. `isOverrideOwn` makes an override an app's bean. */
export function readContainer(
  container: ModulesContainer,
  layout: Layout,
  isOverrideOwn: (token: InjectionToken) => boolean,
): ScannedApp {
  const wrappers = new Map<NestProvider, InstanceWrapper>();
  const modules = new Map<Module, NestModule>();
  let overridden: ScannedApp['overridden'] = new Map();

  for (const scanned of container.values()) {
    const { metatype: type, isGlobal } = scanned;
    const hasBeans = scanned === layout.beansModule;
    const isReplaced = ({ token, metatype }: InstanceWrapper): boolean =>
      layout.factories.has(token) && metatype !== layout.factories.get(token);
    // A testing module is a second root.
    const isAboveRoot = scanned.imports.has(layout.wrapper);
    const kept = [...scanned.providers.values()].filter((wrapper) =>
      hasBeans ? isReplaced(wrapper) : !(isAboveRoot && wrapper.token === ModuleRef),
    );
    const exports = hasBeans ? new Set(kept.map(({ token }) => token).filter(isOverrideOwn)) : scanned.exports;
    const isRoot = scanned === layout.root || isAboveRoot;
    const module: NestModule = { type, isGlobal, isRoot, exports, providers: new Map(), consumers: [], imports: [] };

    const read = (wrapper: InstanceWrapper): NestProvider => {
      // A test's fake of a bean becomes that bean's override, and so is not left to Nest alone.
      const provider = { ...providerOf(wrapper, module, layout), ...(hasBeans && { type: undefined }) };
      wrappers.set(provider, wrapper);
      return provider;
    };
    for (const wrapper of kept) module.providers.set(wrapper.token, read(wrapper));
    module.consumers.push(...[...scanned.controllers.values(), ...scanned.injectables.values()].map(read));
    modules.set(scanned, module);
    if (hasBeans) overridden = module.providers;
  }
  for (const [scanned, module] of modules)
    module.imports.push(...[...scanned.imports].flatMap((each) => modules.get(each) ?? []));
  const { beansModule } = layout;
  return { app: new NestApp([...modules.values()]), wrappers, modules: [...modules.keys()], beansModule, overridden };
}

export function needsOfWrapper({ inject, metatype }: InstanceWrapper): Need[] {
  return inject ? needsOfFactory(inject) : metatype ? needsOfClass(metatype) : [];
}

function providerOf(wrapper: InstanceWrapper, module: NestModule, { enhancers }: Layout): NestProvider {
  const { token, scope, inject, metatype } = wrapper;
  const type = inject ? undefined : (metatype ?? undefined);
  const needs = enhancers.has(metatype)
    ? [{ token: enhancers.get(metatype)!, optional: false }]
    : needsOfWrapper(wrapper);
  return { kind: 'provider', token, type, module, scope, needs };
}
