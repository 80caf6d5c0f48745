import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const repository = fileURLToPath(new URL('../..', import.meta.url));

const INSTALL = {
  npm: ['npm', 'install', '--no-audit', '--no-fund'],
  pnpm: [process.execPath, join(repository, 'node_modules/pnpm/bin/pnpm.cjs'), 'install', '--no-frozen-lockfile'],
};

/** Runs a program and gives what it printed. It rejects, with that too, if the program fails. */
export async function execute(cwd, [command, ...args]) {
  try {
    return (await promisify(execFile)(command, args, { cwd, maxBuffer: Infinity })).stdout;
  } catch (cause) {
    throw new Error(`${cause.message}\n${cause.stdout}`, { cause });
  }
}

/** Writes files by their paths. What is not a string is written as JSON. */
export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), typeof content === 'string' ? content : JSON.stringify(content, null, 2));
  }
  return folder;
}

/**
 * Packs packages as publishing would, for temporary projects to install. Each is a built folder of this repository, such
 * as `packages/core`, or an object of files. List every unpublished package that a project needs, if only indirectly.
 */
export async function pack(...packages) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'adzuki-packed-')));
  const remove = () => rmSync(home, { recursive: true, force: true });
  const newFolder = (files) => writeFiles(mkdtempSync(join(home, 'project-')), files);
  const folders = packages.map((each) => (typeof each === 'string' ? join(repository, each) : newFolder(each)));
  const listing = await execute(home, ['npm', 'pack', '--json', '--ignore-scripts', ...folders]).catch((error) => {
    remove();
    throw error;
  });
  const tarballs = Object.fromEntries(
    JSON.parse(listing).map(({ name, filename }) => [name, `file:${join(home, filename)}`]),
  );

  /** Installs a project that is on disk. Packed packages come from their tarballs, and the rest from the registry. */
  async function install(folder, manager = 'npm') {
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    for (const section of [manifest.dependencies ?? {}, manifest.devDependencies ?? {}]) {
      for (const name in section) section[name] = tarballs[name] ?? section[name];
    }
    const overrides = { overrides: tarballs };
    writeFiles(folder, { 'package.json': { ...manifest, ...(manager === 'npm' ? overrides : { pnpm: overrides }) } });
    await execute(folder, [...INSTALL[manager], '--prefer-offline', '--ignore-scripts']);
    return folder;
  }

  return {
    install,
    /** Writes a project, installs it with `npm` or `pnpm`, and gives its folder. */
    project: (files, manager) => install(newFolder(files), manager),
    /** Removes the tarballs, and the projects that `project` made. */
    remove,
  };
}
