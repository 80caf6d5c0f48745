import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { packageFolderOf } from '@adzuki/boot/internal';
import { didYouMean } from '@adzuki/core/internal';
import { refuse } from '../support/failure.js';

const EXTENSIONS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'];
const USUAL_ENTRIES = ['src/app', 'app', 'dist/app'];

const isModule = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path);

/** The folder of the package that the command was run in. */
export const currentPackage = (): string => packageFolderOf(process.cwd()) ?? process.cwd();

/** The module that holds the app of a package, if it is in one of the usual places. */
export function usualEntry(folder: string): string | undefined {
  const candidates = USUAL_ENTRIES.flatMap((stem) => EXTENSIONS.map((each) => join(folder, `${stem}.${each}`)));
  const file = candidates.find((each) => existsSync(each));
  return file && realpathSync(file);
}

/** The module that `--app` stands for: a file, a package's folder, or by default the current package. */
export function findEntry(given: string | undefined): string {
  const path = given === undefined ? currentPackage() : resolve(given);
  if (!existsSync(path)) {
    const cure = nearPaths(given!) ?? 'Give the path of the module that exports the app, from the current folder.';
    refuse({ code: 'app-not-found', message: `There is no file ${given}.`, cure });
  }
  const cure = 'Give --app the module that exports the defineApp value.';
  if (!statSync(path).isDirectory()) {
    if (isModule(path)) return realpathSync(path);
    refuse({ code: 'app-not-found', message: `${given} is neither JavaScript nor TypeScript.`, cure });
  }
  const details = { Tried: USUAL_ENTRIES.map((stem) => `${stem}.{${EXTENSIONS.join()}}`) };
  return usualEntry(path) ?? refuse({ code: 'app-not-found', message: `There is no app in ${path}.`, details, cure });
}

/** Looks in the nearest folder that exists, and one level below it. */
function nearPaths(given: string): string | undefined {
  const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();
  let folder = dirname(given);
  while (!isFolder(folder) && folder !== dirname(folder)) folder = dirname(folder);
  const list = (parent: string): string[] => {
    try {
      return readdirSync(parent).flatMap((name) => (/^(\.|node_modules$)/.test(name) ? [] : join(parent, name)));
    } catch {
      return [];
    }
  };
  const modules = list(folder)
    .flatMap((path) => [path, ...list(path)])
    .filter(isModule);
  const stem = (path: string): string => basename(path).replace(/\..*/, '');
  const namesake = modules.find((path) => stem(path) === stem(given));
  return didYouMean(join(given), modules) ?? (namesake && `Did you mean ${namesake}?`);
}
