import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import { callerOf } from '../app/root.js';

/** What Vitest's `vi.importActual` calls. Importing Vitest itself would need it to be a dependency. */
interface VitestGlobals {
  readonly __vitest_mocker__?: { importActual?(path: string, importer: string): Promise<unknown> };
}

/** Whether this module runs as CommonJS: under Jest, or under tsx, which compiles each ES module that is required. */
export function isRequired(): boolean {
  const file = callerOf(callerOf);
  const self = file === undefined ? undefined : createRequire(file).cache[file];
  return self !== undefined && !types.isModuleNamespaceObject(self.exports);
}

/** Loads a module through the module system that runs the app. Any other would make second copies, with other keys. */
export async function loadAsTheAppDoes(url: string): Promise<unknown> {
  const file = fileURLToPath(url);
  if (isRequired()) {
    const loaded = createRequire(file)(file) as { __esModule?: boolean } | undefined;
    return loaded?.__esModule ? loaded : { default: loaded };
  }
  const vitest = (globalThis as VitestGlobals).__vitest_mocker__;
  if (vitest?.importActual) return vitest.importActual(file, file);
  return import(/* webpackIgnore: true */ /* @vite-ignore */ url);
}
