import { cpSync, existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { repository } from '../../.ci/published.js';
import { execute, writeFiles } from '../support/packed.js';

const home = realpathSync(mkdtempSync(join(tmpdir(), 'adzuki-release-')));
afterAll(() => rmSync(home, { recursive: true, force: true }));

export const git = (folder, ...args) => execute(folder, ['git', ...args]);

export const npm = (folder, ...args) =>
  execute(folder, ['npm', '--no-audit', '--no-fund', '--prefer-offline', ...args]);

/** A repository whose one commit has the checkout's present files, committed or not. Nothing in it is built. */
export async function freshClone() {
  const clone = mkdtempSync(join(home, 'clone-'));
  const listing = await git(repository, 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const path of listing.split('\0')) {
    if (path && existsSync(join(repository, path))) cpSync(join(repository, path), join(clone, path));
  }
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  await git(clone, 'init');
  await git(clone, 'add', '--all');
  await git(clone, ...settings.flatMap((setting) => ['-c', setting]), 'commit', '--message=Present files');
  return clone;
}

/** A project outside the checkout that has nothing installed, with the README's example as `main.ts`. */
export function emptyProject() {
  const [, example] = /^```ts\n([^]*?)^```/m.exec(readFileSync(join(repository, 'README.md'), 'utf8'));
  return writeFiles(mkdtempSync(join(home, 'app-')), { 'package.json': { type: 'module' }, 'main.ts': example });
}

export const node = (folder, ...args) => execute(folder, [process.execPath, ...args]);

const TSC = [
  join(repository, 'node_modules/typescript/bin/tsc'),
  '--strict',
  '--target',
  'es2022',
  '--module',
  'nodenext',
];

/** Runs the checkout's compiler, so that a project holds only what its install brought. */
export const tsc = (folder, ...args) => node(folder, ...TSC, ...args);

/** Type-checks, compiles and runs the README's example. */
export async function runExample(project, ...args) {
  await tsc(project, 'main.ts');
  return node(project, 'main.js', ...args);
}

/** What the project's own `adzuki` command says about the default of an app that has one. */
export function explainWithCommand(project) {
  const app = `
    import { defineApp } from '@adzuki/boot';
    import { bean, onMissingBean, token } from '@adzuki/core';
    const fallback = bean({ name: 'systemClock', provides: token('Clock'), useValue: Date, conditions: [onMissingBean()] });
    export default defineApp({ beans: [fallback] });`;
  writeFiles(project, { 'app.ts': app });
  return execute(project, [join(project, 'node_modules/.bin/adzuki'), 'explain', 'Clock']);
}

/** The packages whose defaults an app in the project would find. It starts none. */
export async function discoveredIn(project) {
  const script = `
    import { prepareApp } from '@adzuki/boot';
    const { autoConfigurations = [] } = await prepareApp({ root: process.cwd() });
    console.log(JSON.stringify([...new Set(autoConfigurations.map((each) => each.package))].sort()));`;
  return JSON.parse(await node(project, '--input-type=module', '--eval', script));
}
