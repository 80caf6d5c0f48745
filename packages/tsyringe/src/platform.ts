interface NodeModules {
  'node:module': { readonly _cache?: Record<string, { readonly exports: unknown } | undefined> };
}

interface Platform {
  readonly process?: { getBuiltinModule?(id: string): unknown };
}

/** One of Node's modules, where there is Node. An import would break browsers. */
export function builtIn<Id extends keyof NodeModules>(id: Id): NodeModules[Id] | undefined {
  return (globalThis as Platform).process?.getBuiltinModule?.(id) as NodeModules[Id] | undefined;
}
