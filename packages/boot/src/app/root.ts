import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { refuse, type Token, token } from '@adzuki/core';

/** The key for the absolute path of the app's root, which any bean of an app may depend on. */
export const AppRoot: Token<string> = token.for('adzuki.boot.AppRoot');

/** A folder and those above it, nearest first. */
export function* upwardsFrom(folder: string): Generator<string> {
  for (let last = ''; folder !== last; last = folder, folder = dirname(folder)) yield folder;
}

/** The nearest folder, at or above this one, that is a package. */
export function packageFolderOf(folder: string): string | undefined {
  let nearest: string | undefined;
  for (const each of upwardsFrom(folder)) {
    if (!existsSync(join(each, 'package.json'))) continue;
    if (!isBuildOutput(each)) return each;
    nearest ??= each;
  }
  return nearest;
}

/** Builds leave a package.json in their output that only sets the module format. Stopping there would find no default. */
function isBuildOutput(folder: string): boolean {
  const setsOnlyType = /^\s*\{\s*"type"\s*:\s*"\w+"\s*\}\s*$/.test(readFileSync(join(folder, 'package.json'), 'utf8'));
  return (
    setsOnlyType &&
    !readdirSync(folder).some((name) => /^(node_modules|application\.(ya?ml|json|properties))$/.test(name))
  );
}

/** The file whose code called a function that is running now. */
export function callerOf(callee: Function): string | undefined {
  // oxlint-disable-next-line typescript/unbound-method -- It is only put back.
  const { prepareStackTrace, stackTraceLimit } = Error;
  const trace: { stack?: NodeJS.CallSite[] } = {};
  try {
    Error.stackTraceLimit = 1;
    Error.prepareStackTrace = (_, sites) => sites;
    Error.captureStackTrace(trace, callee);
    const file = toPath(trace.stack?.[0]?.getFileName() ?? '');
    return isAbsolute(file) ? file : undefined;
  } catch {
    return undefined; // Error is frozen, or the engine has no call sites.
  } finally {
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}

/** The script that the process was started with, with links followed. */
export function entryScript(): string | undefined {
  const script = process.argv[1];
  if (!script || !isAbsolute(script)) return undefined;
  // `node dist/main` leaves the extension out.
  const file = [script, `${script}.js`].find((each) => existsSync(each));
  return file && realpathSync(file);
}

/** The root for the first of these files that is the user's own: a test runner or a launcher lies in node_modules. */
export function defaultRoot(candidates: readonly (string | undefined)[]): string {
  const files = candidates.filter((file): file is string => file !== undefined && existsSync(file));
  const file = files.find((each) => !each.split(sep).includes('node_modules')) ?? files[0];
  const folder = file === undefined ? process.cwd() : statSync(file).isDirectory() ? file : dirname(file);
  return realpathSync(rootAbove(folder));
}

export function resolveRoot(given: string | URL | undefined, fallback: () => string): string {
  if (given === undefined) return fallback();
  const written = toPath(given);
  const path = isAbsolute(written) ? written : resolve(fallback(), written);
  if (!existsSync(path)) {
    const cure = "Set root to the app's folder, or to import.meta.url.";
    refuse({ code: 'missing-root', message: `The root of the app, ${path}, does not exist.`, cure });
  }
  const real = realpathSync(path);
  return statSync(real).isDirectory() ? real : rootAbove(dirname(real));
}

const rootAbove = (folder: string): string => packageFolderOf(folder) ?? folder;

const toPath = (place: string | URL): string =>
  typeof place === 'string' && !place.startsWith('file:') ? place : fileURLToPath(place);
