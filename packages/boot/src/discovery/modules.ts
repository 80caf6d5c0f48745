import { pathToFileURL } from 'node:url';
import { isRecord } from '@adzuki/core/internal';
import { loadAsTheAppDoes } from './module-system.js';

export type ImportModule = (url: string) => Promise<unknown>;

/** One export of a module. */
export interface Exported {
  readonly value: unknown;
  readonly file: string;
  /** The properties that lead to it from the module's namespace. */
  readonly exportPath: readonly string[];
}

/** The modules that are being loaded, for a start that has to say what it waits for. */
export const loading = new Set<{ readonly file: string }>();

/** Loads a module and gives each of its exports once. */
export async function exportsOf(file: string, importModule: ImportModule = loadAsTheAppDoes): Promise<Exported[]> {
  const found = new Map<unknown, Exported>();
  const add = (holder: object, path: readonly string[]): void => {
    for (const [name, value] of Object.entries(holder)) {
      // Newer versions of Node repeat the default export of CommonJS under this name, which bundlers do not know.
      if (name !== 'module.exports' && !found.has(value))
        found.set(value, { value, file, exportPath: [...path, name] });
    }
  };
  const load = { file };
  let namespace: { default?: unknown };
  loading.add(load);
  try {
    namespace = Object(await importModule(pathToFileURL(file).href)) as typeof namespace;
  } finally {
    loading.delete(load);
  }
  add(namespace, []);
  // Node finds only some names of a CommonJS module. All are on its default export.
  if (isRecord(namespace.default) || Array.isArray(namespace.default)) add(namespace.default, ['default']);
  return [...found.values()];
}
