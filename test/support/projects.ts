import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

/** A temporary folder with these files, in which core and boot are installed. `{ link }` makes a symbolic link. */
export function project(files = {}, { installed = ['core', 'boot'] } = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'adzuki-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const links = installed.map((name) => [
    `node_modules/@adzuki/${name}`,
    { link: fileURLToPath(new URL(`../../packages/${name}`, import.meta.url)) },
  ]);
  for (const [path, content] of [...links, ...Object.entries(files)]) {
    const file = join(root, path);
    mkdirSync(dirname(file), { recursive: true });
    if (typeof content.link === 'string')
      symlinkSync(content.link.startsWith('.') ? join(root, content.link) : content.link, file);
    else writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content));
  }
  return root;
}

const ranges = (names) => Object.fromEntries(names.map((name) => [name, '*']));

/** The package.json of an app with these dependencies. */
export const appWith = (...names) => ({ 'package.json': { name: 'app', type: 'module', dependencies: ranges(names) } });

/** The files of a starter whose one default is a bean named after it. */
export function starter(name, manifest = {}, { folder = `node_modules/${name}`, conditions = '' } = {}) {
  return {
    [`${folder}/package.json`]: {
      name,
      version: '1.0.0',
      type: 'module',
      exports: { './auto': { import: './auto.js' } },
      adzuki: { autoConfigure: './auto' },
      ...manifest,
    },
    [`${folder}/auto.js`]: `
      import * as boot from '@adzuki/boot';
      import { autoConfiguration, bean } from '@adzuki/core';
      export const defaults = autoConfiguration({
        name: '${name}',
        beans: [bean({ name: '${name}', useValue: 1, conditions: [${conditions}] })],
      });`,
  };
}

/** The files of a package that is no starter, and that must never be loaded. */
export const library = (name, manifest = {}, folder = `node_modules/${name}`) => ({
  [`${folder}/package.json`]: { name, version: '1.0.0', ...manifest },
  [`${folder}/index.js`]: `throw new Error('${name} was loaded');`,
});

/** Options that keep the test runner's own arguments, variables and signals out. */
export const isolated = { args: [], env: {}, signals: false };

export const activeNames = ({ report }) =>
  report.beans.filter((bean) => bean.status === 'active').map((bean) => bean.name);

export const rejectionOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('It did not fail.')),
    (error) => error,
  );

export const codesOf = async (promise) => (await rejectionOf(promise)).problems.map((problem) => problem.code);

/** Runs Node away from the app's folder. `prints` waits for a text, and `ended` for the exit. */
export function node(...args) {
  const child = spawn(process.execPath, args, { cwd: tmpdir(), env: {} });
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  const ended = new Promise((resolve) => child.on('close', (code, signal) => resolve({ code, signal, output })));
  const prints = (text) =>
    new Promise((resolve, reject) => {
      const look = () => output.includes(text) && resolve();
      look();
      for (const stream of [child.stdout, child.stderr]) stream.on('data', look);
      void ended.then(() => reject(new Error(`It ended without printing ${text}:\n${output}`)));
    });
  return { child, ended, prints };
}
