import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import type TypeScript from 'typescript';
import { compiler, configAt, isTypeScript } from '../loader/typescript.js';

export const isInside = (folder: string, file: string): boolean => file.startsWith(join(folder, sep));

/** A module's path without what its source, its output and its declarations differ in. */
export const stemOf = (file: string): string => file.replace(/(\.d)?\.[cm]?[jt]sx?$/, '');

/**
 * The app's TypeScript files, by the loaded file that runs for each: itself, or what the app's build made of it. For a
 * JavaScript app there are none, and the compiler is not loaded.
 */
export function sourceFilesOf(root: string, loaded: readonly string[]): Map<string, string> {
  const own = loaded.filter((file) => !relative(root, file).split(sep).includes('node_modules'));
  const sources = new Map(own.filter(isTypeScript).map((file) => [file, file]));
  const scripts = new Set(own.filter((file) => !isTypeScript(file) && isInside(root, file)));
  for (const [output, source] of buildsOf(root, scripts).flatMap(outputsOf)) {
    if (scripts.has(output)) sources.set(output, source);
  }
  return sources;
}

/** The projects that may have written these scripts: those of each `tsconfig*.json`, and those that they refer to. */
function buildsOf(root: string, scripts: ReadonlySet<string>): TypeScript.ParsedCommandLine[] {
  if (scripts.size === 0) return [];
  const paths = readdirSync(root).flatMap((name) => (/^tsconfig.*\.json$/.test(name) ? join(root, name) : []));
  const names = new Set([...scripts].map((file) => basename(stemOf(file))));
  if (paths.length === 0 || !hasSourceNamed(root, names)) return [];
  const configs = paths.flatMap(readable);
  const references = configs.flatMap(({ projectReferences = [] }) => projectReferences);
  return [...configs, ...references.map(compiler().resolveProjectReferencePath).flatMap(readable)];
}

/** A compiled app starts without its tsconfig.json, whose base may not be installed. */
function readable(path: string): TypeScript.ParsedCommandLine[] {
  try {
    return existsSync(path) ? [configAt(path)] : [];
  } catch {
    return [];
  }
}

function hasSourceNamed(folder: string, names: ReadonlySet<string>): boolean {
  try {
    return readdirSync(folder, { withFileTypes: true }).some((entry) => {
      if (!entry.isDirectory()) return isTypeScript(entry.name) && names.has(stemOf(entry.name));
      return !/^(\.|node_modules$)/.test(entry.name) && hasSourceNamed(join(folder, entry.name), names);
    });
  } catch {
    return false; // A folder of data, such as a database's volume, may be closed to this user.
  }
}

/** Pairs of a file that a project writes and its source. */
function outputsOf({ fileNames, options }: TypeScript.ParsedCommandLine): [string, string][] {
  const sources = fileNames.filter(isTypeScript).map((file) => resolve(file));
  if (sources.length === 0) return [];
  // The default of rootDir is the project's folder from TypeScript 6 on, and the sources' own before that.
  const bases = options.rootDir ? [options.rootDir] : [dirname(options.configFilePath as string), folderOf(sources)];
  return bases.flatMap((base) =>
    sources.map((source): [string, string] => {
      const path = resolve(options.outDir ?? base, relative(base, source));
      return [path.replace(/tsx?$/, 'js'), source];
    }),
  );
}

/** The nearest folder that holds all of these files. */
function folderOf(files: readonly string[]): string {
  let folder = dirname(files[0]!);
  const holdsAll = (): boolean => files.every((file) => isInside(folder, file));
  while (!holdsAll() && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}
