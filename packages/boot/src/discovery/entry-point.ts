import { createRequire } from 'node:module';
import { join } from 'node:path';
import { exports as matchExports } from 'resolve.exports';
import { isRequired } from './module-system.js';
import type { Package } from './packages.js';

export interface EntryPoint {
  readonly file: string;
  /** What an `import` writes to get this file by the package's name, if anything does. */
  readonly specifier?: string;
}

/** The file behind a subpath of a package, as the app would get it. Throws if the package does not export it. */
export function entryPointOf({ name, folder, manifest }: Package, subpath: string): EntryPoint {
  const require = createRequire(join(folder, 'package.json'));
  if (!manifest.exports) return { file: require.resolve(subpath === '.' ? './' : subpath) };

  const conditions = extraConditions();
  const target = (path: string, asCommonJs: boolean): string | undefined => {
    try {
      const [file] = matchExports({ name, exports: manifest.exports }, path, { require: asCommonJs, conditions }) ?? [];
      return file && join(folder, file);
    } catch {
      return undefined;
    }
  };
  // A package that ships both formats has two sets of keys. The defaults must use the set that the app has loaded.
  const appRequiredIt = ['.', subpath].some((path) => (target(path, true) ?? '') in require.cache);
  const required = isRequired() ? tryToResolve(require, (manifest.name ?? name) + subpath.slice(1)) : undefined;
  const file = required ?? target(subpath, appRequiredIt) ?? target(subpath, !appRequiredIt);
  if (file === undefined) throw new Error(`its exports have no entry for ${subpath}`);
  return file === target(subpath, false) ? { file, specifier: name + subpath.slice(1) } : { file };
}

/** A loader with a `require` of its own has conditions and aliases of its own, so only it can tell. */
function tryToResolve(require: NodeJS.Require, specifier: string): string | undefined {
  try {
    return require.resolve(specifier);
  } catch {
    return undefined;
  }
}

/** The export conditions that this process matches, besides `node` and the format. */
function extraConditions(): string[] {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS ?? ''].join(' ');
  const given = Array.from(flags.matchAll(/(?:^|\s)(?:--conditions[=\s]|-C\s)\s*"?([^\s"]+)/g), (match) => match[1]!);
  return [...given, 'module-sync', 'node-addons', ...['bun', 'deno'].filter((name) => name in process.versions)];
}
