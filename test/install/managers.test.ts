import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, test } from 'vitest';
import { repository } from '../../.ci/published.js';
import { execute, writeFiles } from '../support/packed.js';
import { project } from '../support/projects.js';
import { packedClone } from './clone.js';

const clone = packedClone();
const tools = join(clone, 'tools');

const MANAGERS = {
  npm: ['npm'],
  pnpm: [process.execPath, join(repository, 'node_modules/pnpm/bin/pnpm.cjs')],
  'Yarn 1': [process.execPath, join(tools, 'node_modules/yarn/bin/yarn.js')],
  'Yarn 4': [process.execPath, join(tools, 'node_modules/@yarnpkg/cli-dist/bin/yarn.js')],
};

let registry;
beforeAll(async () => {
  writeFiles(tools, { 'package.json': { dependencies: { yarn: '1.22.22', '@yarnpkg/cli-dist': '4.18.1' } } });
  await execute(tools, ['npm', 'install', '--no-audit', '--prefer-offline', '--ignore-scripts']);
  registry = (await execute(tools, ['npm', 'config', 'get', 'registry'])).trim();
});

/** Yarn does not read all of npm's settings, and Yarn 4 refuses the variables of Yarn 1. */
const variablesOf = (manager) =>
  manager === 'Yarn 4'
    ? {
        YARN_NPM_REGISTRY_SERVER: registry,
        YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
        YARN_GLOBAL_FOLDER: join(tools, 'yarn-4'),
        YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
        YARN_ENABLE_TELEMETRY: 'false',
      }
    : { YARN_REGISTRY: registry, YARN_CACHE_FOLDER: join(tools, 'yarn-1'), npm_config_audit: 'false' };

async function manage(manager, cwd, ...args) {
  const [command, ...first] = MANAGERS[manager];
  const env = { ...process.env, ...variablesOf(manager) };
  const result = await promisify(execFile)(command, [...first, ...args], { cwd, env }).catch((error) => {
    throw new Error(error.stdout + error.stderr);
  });
  return result.stdout;
}

const use = (folder, ...args) => execute(folder, [process.execPath, join(clone, '.ci/use.js'), ...args]);
const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
const folderWith = (files) => project(files, { installed: [] });

const APP = {
  'package.json': { name: 'shop', type: 'module', scripts: { start: 'node main.js', check: 'adzuki check' } },
  'app.js': `
    import { defineApp } from '@adzuki/boot';
    export default defineApp({ properties: { 'server.port': 0 } });`,
  'main.js': `
    import { run } from '@adzuki/boot';
    import { WebServer } from '@adzuki/starter-web';
    import app from './app.js';
    const container = await run(app);
    console.log('Serving at', container.get(WebServer).url);
    await container.close();`,
};

test.each(Object.keys(MANAGERS))('%s installs one core, a starter that is found, and the command', async (manager) => {
  const app = folderWith(APP);
  await use(app, 'core', 'boot', 'starter-web', '--dev', 'cli');
  if (manager === 'Yarn 4') await manage(manager, app, 'config', 'set', 'nodeLinker', 'node-modules');
  // Fastify needs a package that names only Node 22 in its engines, which Yarn 1 alone enforces.
  await manage(manager, app, 'install', ...(manager === 'Yarn 1' ? ['--ignore-engines'] : []));

  expect(await manage(manager, app, 'run', 'start')).toContain('Serving at http://');
  expect(await manage(manager, app, 'run', 'check')).toMatch(/^ok +default: \d+ beans$/m);
  const cores = await execute(app, ['find', '.', '-type', 'd', '-path', '*/node_modules/@adzuki/core']);
  expect(cores.trim().split('\n')).toHaveLength(1);
});

test("under Plug'n'Play, what looks for packages names the cause, and the rest runs", async () => {
  const withConditions = (conditions) => `
    import { onMissingPackage, onPackage, run } from '@adzuki/boot';
    import { bean, named } from '@adzuki/core';
    const app = await run({ discover: false, beans: [bean({ name: 'a', useValue: 'It runs', conditions: [${conditions}] })] });
    console.log(app.get(named('a')));
    await app.close();`;
  const app = folderWith({
    ...APP,
    'plain.js': withConditions(''),
    'present.js': withConditions("onPackage('@adzuki/core')"),
    'missing.js': withConditions("onMissingPackage('@adzuki/core')"),
  });
  await use(app, 'core', 'boot', 'starter-web', '--dev', 'cli');
  const yarn = (...args) => manage('Yarn 4', app, ...args);
  await yarn('install');

  for (const args of [['start'], ['check'], ['node', 'present.js'], ['node', 'missing.js']]) {
    await expect.soft(yarn(...args), args.join(' ')).rejects.toThrow(/uses Plug'n'Play[^]*nodeLinker\s+node-modules/);
  }
  expect(await yarn('node', 'plain.js')).toBe('It runs\n');
});

describe('the script', () => {
  test('keeps what the project has, moves what is now needed at run time, and can be run again', async () => {
    const own = { dependencies: { pg: '^8' }, resolutions: { ms: '2.1.3' } };
    const app = folderWith({ 'package.json': { ...own, devDependencies: { '@adzuki/testing': '^0.1.0' } } });
    await use(app);
    await use(app, '@adzuki/config');
    const manifest = manifestIn(app);
    expect(manifest).toMatchObject(own);
    expect(Object.keys(manifest.dependencies)).toEqual(['pg', '@adzuki/config', '@adzuki/core']);
    expect(Object.keys(manifest.devDependencies)).toEqual(['@adzuki/testing', '@adzuki/boot']);
    await use(app);
    expect(manifestIn(app)).toEqual(manifest);
  });

  test.each([
    [['core', 'bot'], 'bot is no package of Adzuki'],
    [[], 'Name the packages that you want'],
  ])('refuses %j and changes nothing', async (args, message) => {
    const app = folderWith({ 'package.json': {} });
    await expect(use(app, ...args)).rejects.toThrow(message);
    expect(manifestIn(app)).toEqual({});
  });

  test('needs a package.json', async () => {
    await expect(use(folderWith({}), 'core')).rejects.toThrow('Run this in a project');
  });
});
