import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createContainer } from '@adzuki/core';
import { requestScope, withRequestScope } from '@adzuki/http';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { start } from './support.js';

describe.each([
  ['requestScope', requestScope],
  ['withRequestScope', (container, options) => withRequestScope(container, () => new Response(), options)],
])('%s', (name, call) => {
  test('refuses a container with no async context', async () => {
    const container = await createContainer({});
    expect(() => call(container)).toThrow(new RegExp(`${name} has no async context[^]*new AsyncLocalStorage`));
  });

  test('refuses what is no container', () => {
    expect(() => call(createContainer({}))).toThrow(/got a promise[^]*await createContainer/);
  });

  test.each([{ values: [] }, { drainTimeout: '5s' }, { drainTimeout: 0 }, { idleTimeout: 2 ** 31 }, { timeout: 1 }])(
    'refuses the options %o',
    async (options) => {
      const { container } = await start();
      expect(() => call(container, options)).toThrow(`option ${Object.keys(options)[0]}`);
    },
  );
});

test('withRequestScope refuses an app in place of its fetch', async () => {
  const { container } = await start();
  expect(() => withRequestScope(container, { fetch })).toThrow('app.fetch');
});

test('the timers do not keep the process alive', async () => {
  const { container } = await start();
  const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout');
  const before = timers();
  void withRequestScope(container, () => new Promise(() => {}))(new Request('http://localhost'));
  expect(timers()).toEqual(before);
});

test("the compiler rejects exactly what does not fit, without Node's types", () => {
  const file = fileURLToPath(new URL('fixtures/types.ts', import.meta.url));
  const program = ts.createProgram([file], {
    strict: true,
    noEmit: true,
    declaration: true,
    skipDefaultLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    types: [],
    lib: ['lib.es2022.d.ts', 'lib.webworker.d.ts'],
  });
  const lineAt = ({ file, start }) => file.text.split('\n')[file.getLineAndCharacterOfPosition(start).line];
  const rejected = readFileSync(file, 'utf8').match(/.*\/\/ rejected$/gm);
  expect(new Set(ts.getPreEmitDiagnostics(program).map(lineAt))).toEqual(new Set(rejected));
});
