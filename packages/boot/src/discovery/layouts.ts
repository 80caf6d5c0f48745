import { existsSync } from 'node:fs';
import { join, relative, sep } from 'node:path';

/** Where a build reads and writes. Each folder is a path from the root that ends in a slash, or '' for the root. */
export interface Layout {
  readonly sources: string;
  readonly output: string;
  /** Whether the build takes a source file. Unset if that is not known. */
  readonly takes?: (path: string) => boolean;
}

const SOURCES = 'src/';
const USUAL_OUTPUTS = ['dist/', 'build/', 'out/'];

/** `a/b/c` gives `a/`. A glob's folder has no wildcard. */
const topFolderOf = (path: string): string => /^[^/*?[{(]+\//.exec(path)?.[0] ?? '';

/** As the compiler's settings in the root have it. An image often has none. */
export async function configuredLayout(root: string): Promise<Layout | undefined> {
  const path = ['tsconfig.build.json', 'tsconfig.json']
    .map((name) => join(root, name))
    .find((each) => existsSync(each));
  if (path === undefined) return undefined;
  const { createFilesMatcher, parseTsconfig } = await import('get-tsconfig');
  let config;
  try {
    config = parseTsconfig(path);
  } catch {
    return undefined; // What it extends may be a development dependency, which an image lacks.
  }
  const { outDir, rootDir } = config.compilerOptions ?? {};
  if (outDir === undefined) return undefined;

  const folderOf = (written: string): string => {
    const folder = relative(root, join(root, written)).replaceAll(sep, '/');
    return folder === '' ? '' : `${folder}/`;
  };
  const output = folderOf(outDir);
  const matches = createFilesMatcher({ path, config });
  const sources = rootDir === undefined ? commonFolder(config.include ?? [], output, root) : folderOf(rootDir);
  return { sources, output, takes: (file) => matches(join(root, file)) !== undefined };
}

/** Without `rootDir`, the compiler starts from the folder that holds all its input. */
function commonFolder(include: readonly string[], output: string, root: string): string {
  const [first = SOURCES, ...others] = include.map((each) => topFolderOf(`${each.replace(/^\.\//, '')}/`));
  const isBuiltWithFolder = existsSync(join(root, output, first));
  if (isBuiltWithFolder) return '';
  const isCommon = others.every((other) => other === first) || existsSync(join(root, output));
  return isCommon && existsSync(join(root, first)) ? first : '';
}

/** What the names of the folders suggest to an app that runs from its sources. */
export function usualLayoutsOfSources(root: string): Layout[] {
  if (!existsSync(join(root, SOURCES))) return [];
  // A lib folder that exists may be written by hand.
  const outputs = existsSync(join(root, 'lib')) ? USUAL_OUTPUTS : [...USUAL_OUTPUTS, 'lib/'];
  return outputs.flatMap((output) => [output + SOURCES, output]).map((output) => ({ sources: SOURCES, output }));
}

/** What they suggest to a compiled app, from its running modules. */
export function usualLayoutsOfOutput(root: string, modules: readonly string[]): Layout[] {
  const [own = ''] = modules;
  const top = topFolderOf(own);
  const hasSources = existsSync(join(root, SOURCES));
  if (!USUAL_OUTPUTS.includes(top) && (top !== 'lib/' || hasSources)) return [];
  const isAtTop = modules.some((path) => path.lastIndexOf('/') + 1 === top.length && path.startsWith(top));
  const keepsFolder = existsSync(join(root, top, SOURCES));
  // dist/a/app.js may have been src/app.ts or src/a/app.ts. Only a module at the top of the output shows where that is.
  if (!isAtTop && !keepsFolder) return [];
  const ofSources = { sources: SOURCES, output: keepsFolder ? top + SOURCES : top };
  return hasSources && !keepsFolder ? [ofSources] : [ofSources, { sources: '', output: top }];
}
