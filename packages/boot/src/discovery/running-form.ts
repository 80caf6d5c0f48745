import { existsSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { configuredLayout, type Layout, usualLayoutsOfOutput, usualLayoutsOfSources } from './layouts.js';

type Match = (glob: string) => Promise<string[]>;

const isSource = (path: string): boolean => /\.[cm]?tsx?$/.test(path);
const isCompiled = (path: string): boolean => /\.[cm]?jsx?$/.test(path);

/** The paths that a module may have in the other form, in the same folder. */
function twinsOf(path: string): string[] {
  if (isSource(path)) return [path.replace(/tsx?$/, 'js')];
  return [path.replace(/jsx?$/, 'ts'), path.replace(/jsx?$/, 'tsx')];
}

/** `./dist` is `dist/**`, and `dist/a.js` is itself. */
const spelledOut = (glob: string): string => glob.replace(/^\.\//, '').replace(/^([\w/-]*[\w-])\/?$/, '$1/**');

const inEitherForm = (glob: string): string =>
  glob.replace(/\.([cm]?)[jt]sx?$|\.\{(?:[cm]?[jt]sx?,?)+\}$/, (_, format: string | undefined) =>
    format === '' ? '.{js,ts,jsx,tsx}' : `.${format ?? '?(c|m)'}{js,ts,jsx,tsx}`,
  );

/**
 * An app runs from its sources or from their compiled copies, and a module in the other form has other classes, perhaps
 * stale ones. This leads globs to the form that the app's own module has.
 */
export class RunningForm {
  private constructor(
    private readonly root: string,
    private readonly runsSources: boolean,
    /** The likeliest first. */
    private readonly layouts: readonly Layout[],
  ) {}

  /** `appModules` are files that run now. The first that is in the root is taken to define the app. */
  static async of(root: string, appModules: readonly string[]): Promise<RunningForm> {
    const modules = appModules
      .map((file) => relative(root, file).replaceAll(sep, '/'))
      .filter((path) => !/^\.\.\/|^\w:|(^|\/)node_modules\//.test(path));
    const [own = ''] = modules;
    const configured = await configuredLayout(root);
    if (isSource(own)) return new RunningForm(root, true, [configured ?? [], usualLayoutsOfSources(root)].flat());
    const isBuiltByIt = configured !== undefined && own.startsWith(configured.output);
    return new RunningForm(root, false, isBuiltByIt ? [configured] : usualLayoutsOfOutput(root, modules));
  }

  /** The modules that a glob stands for in the running form. */
  async find(given: string, match: Match): Promise<string[]> {
    const glob = spelledOut(given);
    const layout = this.layoutFor(glob);
    if (!layout) return this.inOneForm(await match(given));

    const { takes = () => true } = layout;
    const moved = (await match(this.moved(glob, layout))).filter((path) => !this.runsSources || takes(path));
    const isBuilt = (path: string): boolean => this.layouts.some((each) => path.startsWith(this.otherFolderOf(each)));
    // A glob with no folder also covers files that have only one form.
    const others = glob.startsWith('**') ? (await match(given)).filter((path) => !isBuilt(path)) : [];
    const found = [...moved, ...others];
    // Output with no sources is that of another build, such as one of plug-ins.
    return this.inOneForm(found.length === 0 && this.runsSources ? await match(given) : found);
  }

  /** A glob for the sources and for the compiled files alike. */
  everySpellingOf(given: string): string[] {
    const glob = spelledOut(given);
    const layout = this.layoutFor(glob);
    return [given, inEitherForm(given), ...(layout ? [this.moved(glob, layout)] : [])];
  }

  /** Undefined if the glob names the running form already, or files that no build is known to touch. */
  private layoutFor(glob: string): Layout | undefined {
    if (this.runsSources ? isSource(glob) : isCompiled(glob)) return undefined;
    return this.layouts.find((layout) => {
      const isInOutput = !this.runsSources && glob.startsWith(layout.output);
      const isInOther = glob.startsWith('**') || glob.startsWith(this.otherFolderOf(layout));
      return isInOther && !isInOutput && !glob.startsWith('../');
    });
  }

  private otherFolderOf({ sources, output }: Layout): string {
    return this.runsSources ? output : sources;
  }

  private moved(glob: string, layout: Layout): string {
    const running = this.runsSources ? layout.sources : layout.output;
    const rest = glob.startsWith('**') ? glob : glob.slice(this.otherFolderOf(layout).length);
    return running.replace(/[()[\]{}]/g, '\\$&') + inEitherForm(rest);
  }

  /** A build may put its output beside the sources. */
  private inOneForm(paths: readonly string[]): string[] {
    return paths.map((path) => {
      if (isSource(path) === this.runsSources) return path;
      return twinsOf(path).find((twin) => existsSync(join(this.root, twin))) ?? path;
    });
  }
}
