import Module from 'node:module';
import * as importHooks from './import-hooks.js';
import { BOOT, type LoaderSettings, redirect, rejectSecondCopy, RUN } from './redirect.js';
import { compile } from './typescript.js';

interface CommonJsModule {
  readonly filename?: string | null;
  _compile(code: string, file: string): void;
}

/** Node 20 has no documented hooks for `require`. These are the ones that every TypeScript loader uses. */
interface Internals {
  _extensions: Record<string, (module: CommonJsModule, file: string) => void>;
  _load: (request: string, parent: CommonJsModule | undefined, ...rest: unknown[]) => unknown;
  registerHooks?: (hooks: object) => void;
}

const internals = Module as unknown as Internals;

/** Lets this process load TypeScript, and gives the modules that it loads from now on another `run`. */
export function installLoader(settings: LoaderSettings, run: (options?: object) => Promise<never>): void {
  Reflect.set(globalThis, Symbol.for(RUN), run);
  process.setSourceMapsEnabled(true);
  hookRequire(settings, run);
  // Node deprecates `register` from version 26 on.
  if (Number.parseInt(process.versions.node) < 26) {
    Module.register('./import-hooks.js', import.meta.url, { data: settings });
  } else {
    void importHooks.initialize(settings);
    internals.registerHooks!({ resolve: importHooks.resolve, load: importHooks.load });
  }
}

function hookRequire(settings: LoaderSettings, run: unknown): void {
  const { _extensions: extensions, _load: load } = internals;
  for (const extension of ['.ts', '.cts', '.mts', '.tsx']) {
    extensions[extension] = (module, file) => module._compile(compile(file, true), file);
  }
  const loadJavaScript = extensions['.js']!;
  extensions['.js'] = (module, file) => {
    rejectSecondCopy(file);
    loadJavaScript(module, file);
  };
  internals._load = (request, parent, ...rest) => {
    const file = parent?.filename ? redirect(request, parent.filename, settings) : undefined;
    if (file && file === settings.list) return { __esModule: true, default: true };
    const exported = load(file ?? request, parent, ...rest);
    return request === BOOT ? { __esModule: true, ...(exported as object), run } : exported;
  };
}
