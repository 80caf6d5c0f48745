import { existsSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';

/** Two folders with the same modules: the one that a glob names, and the one that runs. Each is '' or ends in a slash. */
interface Trees {
  readonly written: string;
  readonly running: string;
}

const SOURCES = 'src/';
const USUAL_OUTPUTS = ['dist/', 'build/', 'out/'];

const isSource = (path: string): boolean => /\.[cm]?tsx?$/.test(path);

/** The paths that a module may have in the other form. */
function twinsOf(path: string): string[] {
  if (isSource(path)) return [path.replace(/tsx?$/, 'js')];
  return [path.replace(/jsx?$/, 'ts'), path.replace(/jsx?$/, 'tsx')];
}

/** `a/b/c` gives '', `a/` and `a/b/`. A glob's folders end at its first wildcard. */
function foldersOf(path: string): string[] {
  const fixed = path.replace(/[*?[{(].*/s, '');
  return ['', ...Array.from(fixed.matchAll(/\//g), ({ index }) => fixed.slice(0, index + 1))];
}

/** `./dist` is `dist/**`, and `dist/a.js` is itself. */
const spelledOut = (glob: string): string => glob.replace(/^\.\//, '').replace(/^([\w/-]*[\w-])\/?$/, '$1/**');

const inEitherForm = (glob: string): string =>
  glob.replace(/\.([cm]?)[jt]sx?$/, (_, format) => `.{${format}js,${format}ts,jsx,tsx}`);

/**
 * An app runs from its sources or from their compiled copies, and a module in the other form has other classes, perhaps
 * stale ones. This leads globs to the form that the app's own module has.
 */
export class RunningForm {
  readonly #root: string;
  /** The app's running modules, from the root. The first is the one that defines it. */
  readonly #modules: readonly string[];
  readonly #runsSources: boolean;

  constructor(root: string, appModules: readonly string[]) {
    this.#root = root;
    this.#modules = appModules
      .map((file) => relative(root, file).replaceAll(sep, '/'))
      .filter((path) => !/^\.\.\/|^\w:|(^|\/)node_modules\//.test(path));
    this.#runsSources = isSource(this.#modules[0] ?? '');
  }

  /** The modules that a glob stands for in the running form. */
  async find(glob: string, match: (glob: string) => Promise<string[]>): Promise<string[]> {
    const trees = this.#treesOf(spelledOut(glob));
    const found = await match(trees ? moved(spelledOut(glob), trees) : glob);
    const belonging = trees?.running === '' ? found.filter((path) => this.#isBuilt(path, trees)) : found;
    // Output with no sources is that of another build, such as one of plug-ins.
    if (trees && this.#runsSources && belonging.length === 0) return match(glob);
    return belonging.filter((path) => !this.#yieldsToTwin(path, belonging));
  }

  /** A glob for the sources and for the compiled files alike. */
  everySpellingOf(glob: string): string[] {
    const trees = this.#treesOf(spelledOut(glob));
    return [glob, inEitherForm(glob), ...(trees ? [moved(spelledOut(glob), trees)] : [])];
  }

  /** Undefined if the glob names the running form already, or files that have only one. */
  #treesOf(glob: string): Trees | undefined {
    const [own] = this.#modules;
    const namesRunningForm = (this.#runsSources ? /\.[cm]?tsx?$/ : /\.[cm]?jsx?$/).test(glob);
    if (own === undefined || namesRunningForm) return undefined;
    return this.#treesByTwin(glob, own) ?? this.#treesByName(glob, own);
  }

  /** The folders are those in which the app's module and its twin have the same path. */
  #treesByTwin(glob: string, own: string): Trees | undefined {
    for (const written of foldersOf(glob)) {
      for (const running of foldersOf(own)) {
        const twins = twinsOf(written + own.slice(running.length)).filter((path) => this.#exists(path));
        // A name such as index.js is too common to prove anything alone.
        if (twins.some((path) => readFileSync(join(this.#root, path), 'utf8').includes('@adzuki/')))
          return { written, running };
      }
    }
    return undefined;
  }

  /** Before the first build, or deployed without its sources, an app has no twin. */
  #treesByName(glob: string, own: string): Trees | undefined {
    const [sources, compiled] = this.#runsSources ? [own, glob] : [glob, own];
    const [, top] = foldersOf(compiled);
    if (top === undefined || !sources.startsWith(SOURCES)) return undefined;
    // A lib folder may be written by hand, so it counts only where the glob would find nothing as it is.
    const isOutput = USUAL_OUTPUTS.includes(top) || (top === 'lib/' && !this.#exists(foldersOf(glob)[1]!));
    if (!isOutput) return undefined;
    const nested = top + SOURCES;
    if (this.#runsSources) return { written: glob.startsWith(nested) ? nested : top, running: SOURCES };
    if (own.startsWith(nested)) return { written: SOURCES, running: nested };
    // dist/a/app.js may have been src/app.ts or src/a/app.ts. Only a module at the top of the output shows where that is.
    const isAtTop = this.#modules.some((path) => foldersOf(path).at(-1) === top);
    return isAtTop ? { written: SOURCES, running: top } : undefined;
  }

  /** Where the whole root is the source folder, it also holds scripts and settings that the build leaves out. */
  #isBuilt(path: string, { written }: Trees): boolean {
    const isBesideApp = foldersOf(path)[1] === foldersOf(this.#modules[0]!)[1];
    return isBesideApp || twinsOf(written + path).some((twin) => this.#exists(twin));
  }

  /** A build may put its output beside the sources. */
  #yieldsToTwin(path: string, found: readonly string[]): boolean {
    return isSource(path) !== this.#runsSources && twinsOf(path).some((twin) => found.includes(twin));
  }

  #exists(path: string): boolean {
    return existsSync(join(this.#root, path));
  }
}

function moved(glob: string, { written, running }: Trees): string {
  return running.replace(/[()[\]{}]/g, '\\$&') + inEitherForm(glob.slice(written.length));
}
