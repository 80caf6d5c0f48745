import { lstatSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { refuse } from '../support/failure.js';
import { oneLine, paint, print } from '../support/terminal.js';
import { VERSION } from '../support/version.js';

export const KINDS = ['app', 'starter'] as const;
type Kind = (typeof KINDS)[number];

/** The README's route. The script needs no names, because the new package.json has them. */
const NEXT_STEPS = ['node "$ADZUKI/.ci/use.js"', 'npm install', 'npm test'];

export function init(kind: Kind, folder: string, flags: { readonly name?: string; readonly json?: boolean }): void {
  const name = flags.name ?? nameFor(folder, kind);
  if (!/^(@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]*$/.test(name) || name.length > 214) {
    const cure = 'Give --name small letters, digits and dashes, with a scope such as @acme/ if you like.';
    refuse({ code: 'invalid-name', message: `${name} is not a name that npm takes.`, cure });
  }
  const files = new Map([...templatesIn('common'), ...templatesIn(kind)].sort(([a], [b]) => (a < b ? -1 : 1)));
  const obstacles = new Set([...files.keys()].flatMap((path) => obstacleTo(join(folder, path)) ?? []));
  if (obstacles.size > 0) {
    refuse({
      code: 'file-exists',
      message: 'Files are in the way of the new project, so nothing was written.',
      details: { Files: [...obstacles] },
      cure: `Name a new folder: adzuki init ${kind} <folder>.`,
    });
  }
  for (const [path, template] of files) {
    const text = template.replaceAll('__NAME__', name).replaceAll('__VERSION__', VERSION);
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text, { flag: 'wx' });
  }
  print({ name, folder, files: [...files.keys()] }, flags, (made) =>
    [
      `Made the ${kind} ${paint('bold', name)} in ${oneLine(folder)}:`,
      made.files.map((path) => `  ${path}`).join('\n'),
      'Adzuki is not on a registry yet. Run `npm run pack` in a clone of it, and set ADZUKI to its path. Then, in the new project:',
      NEXT_STEPS.map((command) => `  ${command}`).join('\n'),
      'pnpm and Yarn work in place of npm. Yarn 2 and later first need `yarn config set nodeLinker node-modules`.',
    ].join('\n\n'),
  );
}

function nameFor(folder: string, kind: Kind): string {
  const words = basename(resolve(folder))
    .toLowerCase()
    .match(/[a-z\d]+/g);
  return words?.join('-') ?? kind;
}

/** Pairs of a path and its text. Files that npm would take for this package's own end in `.template`. */
function templatesIn(name: string): [string, string][] {
  const home = fileURLToPath(new URL(`../../templates/${name}`, import.meta.url));
  return readdirSync(home, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(home, path)).isFile())
    .map((path) => [path.replace(/\.template$/, ''), readFileSync(join(home, path), 'utf8')]);
}

/** What is at a path already, a broken link too, or what is no folder on the way to it. */
function obstacleTo(path: string, wantsFolder = false): string | undefined {
  const above = dirname(path) === path ? undefined : obstacleTo(dirname(path), true);
  if (above !== undefined || !lstatSync(path, { throwIfNoEntry: false })) return above;
  return wantsFolder && statSync(path, { throwIfNoEntry: false })?.isDirectory() ? undefined : path;
}
