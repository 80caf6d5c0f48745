import { dirname } from 'node:path';
import { AdzukiError, type Problem, refuse, type Source } from '@adzuki/core';
import { type Complain } from '@adzuki/core/internal';
import type { AppOptions } from '../app/options.js';
import { callerOf, packageFolderOf } from '../app/root.js';
import { withoutSecrets } from '../app/settings.js';
import type { Found } from './list.js';
import { installedVersion, type Package, readManifest } from './packages.js';
import { globsOf, scanFiles, type Scanned } from './scan.js';
import { type Announced, findStarters, loadStarters, originOf } from './starters.js';

/** What a search of the disk found, and where. */
export interface Searched extends Found {
  /** The app's own package, unless discovery is off. */
  readonly app: Package | undefined;
  readonly starters: readonly Package[];
  readonly announced: readonly Announced[];
  readonly scanned: readonly Scanned[];
}

interface SearchOptions {
  /** The file that waits for the search, and so must not be scanned. */
  readonly callerOfRun?: string;
  /** A package to count among the app's dependencies. */
  readonly extraDependency?: string;
}

const USE_A_LIST =
  'Write a list with `adzuki generate --out <file>`, and pass its default export as the option discover.';

/** Scans the app's files and discovers its starters. Throws with every problem that it meets. */
export async function searchDisk(
  options: AppOptions,
  root: string,
  { callerOfRun, extraDependency }: SearchOptions = {},
): Promise<Searched> {
  const { scan, importModule, absentPackages = [] } = options;
  const discovers = options.discover !== false;
  // Whatever a bundle loaded from disk would be second copies, whose keys are not the ones that the app uses.
  if ((discovers || globsOf(scan).length > 0) && isBundled()) {
    const message = 'The app is bundled, but the list of its defaults and scanned classes is not.';
    const cure = `${USE_A_LIST} To start with neither, set discover: false and leave scan out.`;
    refuse({ code: 'bundled-without-list', message, cure });
  }
  const problems: Problem[] = [];
  const complain: Complain = (problem) => problems.push(problem);
  const app = discovers ? packageOfApp(root, complain) : undefined;
  const starters = app ? findStarters(dependingOn(extraDependency, app), absentPackages, complain) : [];
  // The app's code goes first: the format in which it loads a starter is the one that discovery must use.
  const scanned = await scanFiles(options, root, callerOfRun, complain);
  const announced = await loadStarters(starters, importModule, complain);
  if (problems.length > 0) throw new AdzukiError(withoutSecrets(problems, root, options));
  return {
    app,
    starters,
    announced,
    scanned,
    autoConfigurations: announced.map(({ value, starter }) => ({
      autoConfiguration: value as Source,
      package: starter.name,
      '~origin': originOf(starter),
    })),
    beans: scanned.map(({ source }) => source),
    versionOf: (name) => installedVersion(name, root, starters),
  };
}

function packageOfApp(root: string, complain: Complain): Package | undefined {
  const folder = packageFolderOf(root);
  if (folder !== undefined) {
    const manifest = readManifest(folder);
    return { name: manifest.name ?? 'the app', folder, manifest };
  }
  complain({
    code: 'missing-manifest',
    message: `There is no package.json in or above ${root}, so the app's starters cannot be found.`,
    cure: `Set root to the app's folder, or set discover: false. Is the app bundled? ${USE_A_LIST}`,
  });
  return undefined;
}

function dependingOn(name: string | undefined, app: Package): Package {
  if (name === undefined) return app;
  const dependencies = { ...app.manifest.dependencies, [name]: '*' };
  return { ...app, manifest: { ...app.manifest, dependencies } };
}

/** Whether this code runs from a file outside its own package. Some bundlers fix `import.meta.url`; the stack is true. */
function isBundled(): boolean {
  const file = callerOf(callerOf);
  if (file === undefined) return false;
  const folder = packageFolderOf(dirname(file));
  return folder === undefined || readManifest(folder).name !== '@adzuki/boot';
}
