import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import { callerOf } from '../app/root.js';

/** What Vitest's `vi.importActual` calls. Importing Vitest itself would need it to be a dependency. */
interface VitestGlobals {
  readonly __vitest_mocker__?: { importActual?(path: string, importer: string): Promise<unknown> };
}

const MEETS_ES_MODULE = /Unexpected token 'export'|Cannot use import statement|Must use import to load/;

/** Whether this module runs as CommonJS: under Jest, or under tsx, which compiles each ES module that is required. */
export function isRequired(): boolean {
  const file = callerOf(callerOf);
  const self = file === undefined ? undefined : createRequire(file).cache[file];
  return self !== undefined && !types.isModuleNamespaceObject(self.exports);
}

/** Loads a module through the module system that runs the app. Any other would make second copies, with other keys. */
export async function loadAsTheAppDoes(url: string): Promise<unknown> {
  const file = fileURLToPath(url);
  if (isRequired() || isCompiledOnRequire(file)) return requireAsNamespace(file);
  const vitest = (globalThis as VitestGlobals).__vitest_mocker__;
  // Vitest leaves to Node whatever a CommonJS module requires.
  if (vitest?.importActual && !(file in createRequire(file).cache)) return vitest.importActual(file, file);
  return import(/* webpackIgnore: true */ /* @vite-ignore */ url);
}

/** Whether the app's TypeScript runs as CommonJS through a hook on `require`, as under ts-node. */
function isCompiledOnRequire(file: string): boolean {
  const isTypeScript = (path: string): boolean => /\.(c?ts|tsx)$/.test(path);
  if (!isTypeScript(file)) return false;
  const { cache } = createRequire(file);
  return Object.keys(cache).some((path) => isTypeScript(path) && !types.isModuleNamespaceObject(cache[path]?.exports));
}

function requireAsNamespace(file: string): unknown {
  try {
    const loaded = createRequire(file)(file) as { __esModule?: boolean } | undefined;
    return loaded?.__esModule ? loaded : { default: loaded };
  } catch (cause) {
    if (!MEETS_ES_MODULE.test(String(cause))) throw cause;
    const message =
      'it is an ES module, or imports one, and this test runner loads only CommonJS. Give that package a CommonJS ' +
      'build, let Jest compile it through transformIgnorePatterns, or run Jest with --experimental-vm-modules';
    throw new Error(message, { cause });
  }
}
