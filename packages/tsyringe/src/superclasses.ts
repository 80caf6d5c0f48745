import { labelOf } from '@adzuki/core';
import type { HostBinding } from '@adzuki/core/host';
import { container } from 'tsyringe';
import { builtIn } from './platform.js';

interface Internals {
  readonly instance?: unknown;
  readonly typeInfo?: ReadonlyMap<unknown, unknown>;
}

interface Metadata {
  hasOwnMetadata(key: string, target: unknown): boolean;
}

/** tsyringe builds an `@injectable` class that nobody has registered, until a bean that extends it is registered in its place. */
export function warnOfTakenSuperclasses(bindings: readonly HostBinding[], warn: (message: string) => void): void {
  const isInjectable = injectableTest();
  for (const { key, beans, implied, shared } of bindings) {
    const bean = beans.find(({ qualifiedOnly }) => !qualifiedOnly);
    if (!bean || !implied || shared || !isInjectable(key)) continue;
    const label = labelOf(key);
    warn(
      `tsyringe now gives ${bean.name} to whatever asks for its superclass ${label}, which it would have built itself. ` +
        `Register ${label} before autoConfigure to keep it, or add it to the bean's provides. [superclass-taken-over]`,
    );
  }
}

/**
 * tsyringe lists its `@injectable` classes in a map that it does not export. Node's cache of modules has it; in a bundle
 * there is only what the compiler and `@inject` record of a constructor.
 */
function injectableTest(): (key: unknown) => boolean {
  const modules = Object.entries(builtIn('node:module')?._cache ?? {});
  const internals = modules
    .filter(([path]) => /tsyringe.dist.cjs.dependency-container\.js$/.test(path))
    .map(([, module]) => module?.exports as Internals | undefined);
  const typeInfo = internals.find((each) => each?.instance === container)?.typeInfo;
  if (typeInfo) return (key) => typeInfo.has(key);
  const records = ['design:paramtypes', 'injectionTokens'];
  return (key) => records.some((record) => (Reflect as unknown as Metadata).hasOwnMetadata(record, key));
}
