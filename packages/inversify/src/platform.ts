import type { AsyncContext } from '@adzuki/core';

export interface Storage extends AsyncContext {
  enterWith(store: unknown): void;
}

interface Platform {
  readonly process?: { getBuiltinModule?(id: string): { AsyncLocalStorage: new () => Storage } | undefined };
}

/** An `AsyncLocalStorage`, where there is one. An import of Node's would break browsers. */
export function newStorage(): Storage | undefined {
  const hooks = (globalThis as Platform).process?.getBuiltinModule?.('node:async_hooks');
  return hooks && new hooks.AsyncLocalStorage();
}
