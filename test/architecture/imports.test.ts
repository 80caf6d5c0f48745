// The linter finds import cycles, and knip finds dead exports and unused dependencies. This checks the direction.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { published, readManifest, repository } from '../../.ci/published.js';

const packages = join(repository, 'packages');
const manifestOf = (name) => readManifest(join(packages, name));

const MAY_IMPORT = {
  core: [],
  config: ['core'],
  boot: ['core', 'config'],
  testing: ['core', 'boot'],
  inversify: ['core'],
  tsyringe: ['core'],
  cli: ['core', 'config', 'boot'],
};

/** Each folder of core may use those before it. */
const CORE_LAYERS = [
  'types',
  'support',
  'errors',
  'environment',
  'definitions',
  'decorators',
  'plan',
  'report',
  'runtime',
  'slips',
  'create-container.ts',
  'host',
  'index.ts',
  'internal.ts',
];

function sourcesOf(name) {
  const folder = join(packages, name, 'src');
  const files = readdirSync(folder, { recursive: true }).filter((file) => /\.c?ts$/.test(file));
  return files.map((file) => ({ file, text: readFileSync(join(folder, file), 'utf8') }));
}

const importsIn = (text) => ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => fileName);

test.each(published.map(({ name }) => name))('%s imports only the packages below it', (name) => {
  const peers = Object.keys(manifestOf(name).peerDependencies ?? {}).filter((peer) =>
    peer.startsWith('@adzuki/starter-'),
  );
  const allowed = name.startsWith('starter-')
    ? [...peers, '@adzuki/core', '@adzuki/config', '@adzuki/boot']
    : MAY_IMPORT[name].map((other) => `@adzuki/${other}`);
  const strays = sourcesOf(name).flatMap(({ file, text }) =>
    importsIn(text)
      .filter((path) =>
        path.startsWith('.')
          ? join(dirname(file), path).startsWith('..')
          : path.startsWith('@adzuki/') && !allowed.includes(path.split('/', 2).join('/')),
      )
      .map((path) => `${file}: ${path}`),
  );
  expect(strays).toEqual([]);
});

test('inside core, code flows one way', () => {
  const layerOf = (file) => CORE_LAYERS.indexOf(file.split(sep)[0].replace(/\.js$/, '.ts'));
  const backwards = sourcesOf('core').flatMap(({ file, text }) => {
    const code = ts.transpile(text, {
      module: ts.ModuleKind.ESNext,
      target: ts.ScriptTarget.ES2022,
      verbatimModuleSyntax: true,
    });
    const targets = importsIn(code)
      .filter((path) => path.startsWith('.'))
      .map((path) => relative('.', join(dirname(file), path)));
    return targets
      .filter((target) => layerOf(target) < 0 || layerOf(target) > layerOf(file))
      .map((target) => `${file}: ${target}`);
  });
  expect(backwards).toEqual([]);
});

test('core uses no Node API, and no package but reflect-metadata', () => {
  const sources = sourcesOf('core');
  const bare = sources.flatMap(({ text }) => importsIn(text)).filter((path) => !path.startsWith('.'));
  expect(new Set(bare)).toEqual(new Set(['reflect-metadata/lite']));
  expect(Object.keys(manifestOf('core').dependencies)).toEqual(['reflect-metadata']);

  // With no Node types in its program, the compiler refuses `process`, `Buffer` and the rest.
  const config = ts.getParsedCommandLineOfConfigFile(
    join(packages, 'core/tsconfig.json'),
    {},
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} },
  );
  const files = ts.createProgram(config.fileNames, config.options).getSourceFiles();
  expect(files.filter(({ fileName }) => fileName.includes('@types/node'))).toEqual([]);
});
