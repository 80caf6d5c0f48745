// The linter finds circles of files, and knip finds dead exports and unused dependencies. This checks the direction.
// Imports of types count everywhere.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, posix, relative, sep } from 'node:path';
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
  http: ['core'],
  inversify: ['core'],
  tsyringe: ['core'],
  nestjs: ['core', 'boot', 'http'],
  cli: ['core', 'config', 'boot'],
};

/** Each part of these folders of core may use those before it. */
const LAYERS = {
  '.': [
    'model',
    'settings',
    'definitions',
    'decorators',
    'plan',
    'diagnostics',
    'state',
    'ownership',
    'program',
    'engine',
    'container',
    'create-container',
    'host',
  ],
  plan: ['collect', 'replace', 'decide', 'link'],
};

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
    ? [...peers, '@adzuki/core', '@adzuki/config', '@adzuki/boot', '@adzuki/http']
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

const starters = published.map(({ name }) => name).filter((name) => name.startsWith('starter-'));
const examples = readdirSync(join(packages, 'examples')).map((name) => `examples/${name}`);

test.each([...starters, ...examples])("%s imports no internal subpath, as anybody else's code would not", (name) => {
  const internal = sourcesOf(name).flatMap(({ file, text }) =>
    importsIn(text)
      .filter((path) => /^[^.].*\/internal(\/|\.|$)/.test(path))
      .map((path) => `${file}: ${path}`),
  );
  expect(internal).toEqual([]);
});

/** Each import between two parts of a folder, which are its files and its own folders. */
function importsWithin(name, folder) {
  const partOf = (path) =>
    relative(folder, path)
      .split(sep)[0]
      .replace(/\.c?[jt]s$/, '');
  return sourcesOf(name)
    .flatMap(({ file, text }) =>
      importsIn(text)
        .filter((path) => path.startsWith('.'))
        .map((path) => ({ file, from: partOf(file), to: partOf(join(dirname(file), path)) })),
    )
    .filter(({ from, to }) => from !== to && from !== '..' && to !== '..');
}

test.each(published.map(({ name }) => name))('no two folders of %s import each other, directly or not', (name) => {
  const folders = new Set(sourcesOf(name).map(({ file }) => dirname(file)));
  // A build, its bean and its owner are records that refer to each other. The linter allows that of their types alone.
  if (name === 'core') folders.delete('state');
  const circles = [...folders].flatMap((folder) => {
    const imports = importsWithin(name, folder);
    const leadsBack = ({ from, to }) => {
      const reached = new Set([to]);
      for (const part of reached) for (const next of imports) if (next.from === part) reached.add(next.to);
      return reached.has(from);
    };
    return imports.filter(leadsBack).map(({ file, to }) => `${file}: ${to}`);
  });
  expect(circles).toEqual([]);
});

test.each(Object.entries(LAYERS))('inside core, code in %s flows one way', (folder, layers) => {
  const between = importsWithin('core', folder).filter(({ from, to }) => layers.includes(from) && layers.includes(to));
  expect(new Set(between.flatMap(({ from, to }) => [from, to]))).toEqual(new Set(layers));
  expect(between.filter(({ from, to }) => layers.indexOf(to) > layers.indexOf(from))).toEqual([]);
});

const RUNTIME = /^(state|ownership|program|engine)\//;

/** The files of core that those whose path matches import. */
function importedBy(pattern, { withTypes }) {
  return sourcesOf('core')
    .map(({ file, text }) => ({ file: file.replaceAll(sep, '/'), text }))
    .filter(({ file }) => pattern.test(file))
    .flatMap(({ file, text }) =>
      importsIn(withTypes ? text : text.replace(/^import type [^;]*;/gm, '')).map((path) =>
        posix.join(posix.dirname(file), path),
      ),
    );
}

test('the runtime calls no linker and no report, and only lowering reads decorators', () => {
  const ofPlanning = importedBy(RUNTIME, { withTypes: false }).filter((path) => /^(plan|diagnostics)\//.test(path));
  expect(new Set(ofPlanning)).toEqual(new Set(['plan/link/linked-bean.js', 'plan/titles.js']));
  const besidesLowering = importedBy(/^(state|ownership|program\/operations|engine)\//, { withTypes: true });
  expect(besidesLowering.filter((path) => path.startsWith('decorators/'))).toEqual([]);
});

test('a host uses the runtime through one file', () => {
  const ofRuntime = importedBy(/^host\//, { withTypes: true }).filter((path) => RUNTIME.test(path));
  expect(new Set(ofRuntime)).toEqual(new Set(['engine/engine.js']));
});

test.each([
  ['core', 'reflect-metadata', ['reflect-metadata/lite']],
  ['http', '@adzuki/core', ['@adzuki/core', '@adzuki/core/internal']],
])('%s uses no Node API, and no package but %s', (name, dependency, imports) => {
  const sources = sourcesOf(name);
  const bare = sources.flatMap(({ text }) => importsIn(text)).filter((path) => !path.startsWith('.'));
  expect(new Set(bare)).toEqual(new Set(imports));
  expect(Object.keys(manifestOf(name).dependencies)).toEqual([dependency]);

  // With no Node types in its program, the compiler refuses `process`, `Buffer` and the rest.
  const config = ts.getParsedCommandLineOfConfigFile(
    join(packages, name, 'tsconfig.json'),
    {},
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} },
  );
  const files = ts.createProgram(config.fileNames, config.options).getSourceFiles();
  expect(files.filter(({ fileName }) => fileName.includes('@types/node'))).toEqual([]);
});
