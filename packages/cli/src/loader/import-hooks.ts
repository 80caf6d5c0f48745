import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { BOOT, type LoaderSettings, redirect, rejectSecondCopy, RUN } from './redirect.js';
import { compile, isCommonJs, isTypeScript } from './typescript.js';

// No hook looks at what the next one returns, so they serve both `register` and `registerHooks`.

/** A module that is on no disk. It lies beside its importer, and so finds the same copy of boot. */
const STAND_IN = '.adzuki-boot.mjs';
const STAND_IN_SOURCE = `export * from '${BOOT}'; export const run = globalThis[Symbol.for('${RUN}')];`;

let settings: LoaderSettings = {};

const fileOf = (url: string | undefined): string | undefined =>
  url?.startsWith('file:') ? fileURLToPath(url) : undefined;

/** `registerHooks` reports `require` too, which has hooks of its own. */
const isRequire = ({ conditions = [] }: { conditions?: Iterable<string> }): boolean =>
  [...conditions].includes('require');

export const initialize: InitializeHook<LoaderSettings> = (given) => void (settings = given);

export const resolve: ResolveHook = (specifier, context, next) => {
  const importer = fileOf(context.parentURL);
  if (!importer || importer.endsWith(STAND_IN) || isRequire(context)) return next(specifier, context);
  if (specifier === BOOT) return { url: new URL(STAND_IN, context.parentURL).href, shortCircuit: true };
  const file = redirect(specifier, importer, settings);
  return file ? { url: pathToFileURL(file).href, shortCircuit: true } : next(specifier, context);
};

export const load: LoadHook = (url, context, next) => {
  const file = fileOf(url);
  if (!file || isRequire(context)) return next(url, context);
  const module = (source: string) => ({ format: 'module', source, shortCircuit: true }) as const;
  if (file.endsWith(STAND_IN)) return module(STAND_IN_SOURCE);
  if (file === settings.list) return module('export default true;');
  rejectSecondCopy(file);
  if (!isTypeScript(file)) return next(url, context);
  if (!isCommonJs(file)) return module(compile(file, false));
  return module(`import { createRequire } from 'node:module';
    export default createRequire(import.meta.url)(${JSON.stringify(file)});`);
};
