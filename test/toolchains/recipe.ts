import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject } from 'vitest';
import { blocksOf, RECIPES } from '../docs/pages.js';
import { writeFiles } from '../support/packed.js';
import { eventually } from './processes.js';

const PROBE = readFileSync(new URL('fixtures/probe.ts', import.meta.url), 'utf8');
const PROBING = `import { probe } from './probe.js';\nbeans.push(probe(Greeter, UserName));\n`;
const STRICT = {
  target: 'es2022',
  module: 'nodenext',
  types: ['node'],
  strict: true,
  skipLibCheck: true,
  noEmit: true,
};

/** A project with the files that these sections of the page give. The shared beans get the probe. */
export function newRecipe(headings, { compilerOptions = {}, files = {} } = {}) {
  const blocks = headings.flatMap((heading) => blocksOf(RECIPES, heading)).filter(({ file }) => file);
  const given = Object.fromEntries(blocks.map(({ file, code }) => [file, code]));
  if (given['src/beans.ts']) {
    // Next's bundler does not find a TypeScript file by its compiled name.
    given['src/beans.ts'] += given['next.config.ts'] ? PROBING.replace('.js', '') : PROBING;
    given['src/probe.ts'] = PROBE;
  }
  return writeFiles(mkdtempSync(join(inject('toolchains'), 'recipe-')), {
    'package.json': { name: 'recipe', type: 'module' },
    'tsconfig.json': { compilerOptions: { ...STRICT, lib: ['esnext'], ...compilerOptions } },
    ...given,
    ...files,
  });
}

export const commandOf = (heading) => blocksOf(RECIPES, heading).find(({ language }) => language === 'sh').code;

export function edit(folder, file, before, after) {
  const text = readFileSync(join(folder, file), 'utf8');
  expect(text).toContain(before);
  writeFiles(folder, { [file]: text.replace(before, after) });
}

export const visit = (url, user, signal) => fetch(url, { headers: { 'x-user': user }, signal });

/** Overlapping requests, of which one fails, each see their own beans, and each scope closes once. */
export async function expectSeparateScopes(server, url, greeting) {
  const users = Array.from({ length: 20 }, (_, index) => `user${String(index).padStart(2, '0')}`);
  const before = server.lines(/^released/).length;
  const [failed, ...answers] = await Promise.all(['broken', ...users].map((user) => visit(url, user)));
  await failed.text();
  expect(failed.status).toBe(500);
  expect(await Promise.all(answers.map((answer) => answer.text()))).toEqual(
    users.map((user) => expect.stringContaining(`${greeting}, ${user}`)),
  );
  const released = ['broken', ...users].map((user) => `released ${user}`);
  await eventually(() =>
    expect(
      server
        .lines(/^released/)
        .slice(before)
        .toSorted(),
    ).toEqual(released),
  );
}

/** The scope of a request whose client has left is closed all the same. */
export async function expectReleaseAfterAbort(server, url) {
  const leaving = new AbortController();
  const answer = visit(url, 'slow', leaving.signal);
  await eventually(() => expect(server.output).toContain('greeting slow'));
  leaving.abort();
  await expect(answer).rejects.toThrow('abort');
  await eventually(() => expect(server.lines(/^released slow/)).toHaveLength(1));
}
