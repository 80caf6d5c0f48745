import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, relative, sep } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { packageFolderOf } from '@adzuki/boot/internal';
import type TypeScript from 'typescript';
import type { AppSource } from './app-source.js';
import { originalOf } from './heritage.js';
import { isInside, stemOf } from './source-files.js';
import { fileOf } from './syntax.js';

type Exports = Readonly<Record<string, unknown>>;

/** A module that awaits `run` never finishes. Any other has finished already, and answers at once. */
const PATIENCE_MS = 2000;

const { cache: commonJsModules } = createRequire(import.meta.url);
const exportsByFile = new Map<string, Promise<Exports | undefined>>();

function exportsOf(file: string): Promise<Exports | undefined> {
  const read = async (): Promise<Exports | undefined> => {
    const required = commonJsModules[file];
    if (required) return required.exports as Exports;
    const imported = import(pathToFileURL(file).href) as Promise<Exports>;
    return Promise.race([imported.catch(() => undefined), setTimeout(PATIENCE_MS, undefined)]);
  };
  if (!exportsByFile.has(file)) exportsByFile.set(file, read());
  return exportsByFile.get(file)!;
}

/** The values that a class or variable has, if a loaded module exports it. No other module is loaded for this. */
export async function exportedValuesOf(
  declaration: TypeScript.NamedDeclaration,
  checker: TypeScript.TypeChecker,
  source: AppSource,
): Promise<unknown[]> {
  const module = checker.getSymbolAtLocation(declaration.getSourceFile());
  const names = (module ? checker.getExportsOfModule(module) : [])
    .filter((each) => originalOf(each, checker).declarations?.includes(declaration))
    .map(({ name }) => name);
  if (names.length === 0) return [];
  const script = source.scriptOf(declaration);
  const files = script ? [script] : libraryModulesFor(fileOf(declaration), source);
  // A bundler of declarations gives short names to what its chunks export.
  if (!script && declaration.name) names.push(declaration.name.getText());
  const modules = await Promise.all(files.map(exportsOf));
  return modules.flatMap((exports) => names.map((name) => exports?.[name]));
}

/** The loaded modules that a library's file may describe: the one beside it, else those that no other file does. */
function libraryModulesFor(file: string, { loaded, root }: AppSource): string[] {
  const beside = loaded.filter((each) => stemOf(each) === stemOf(file));
  const folder = packageFolderOf(dirname(file));
  if (beside.length > 0 || folder === undefined || folder === root) return beside;
  const isDeclarations = /\.d\.[cm]?ts$/.test(file);
  const isDescribed = (module: string): boolean =>
    isDeclarations && existsSync(module.replace(/\.([cm]?)js$/, '.d.$1ts'));
  return loaded
    .filter((each) => isInside(folder, each) && !relative(folder, each).split(sep).includes('node_modules'))
    .filter((each) => !isDescribed(each));
}
