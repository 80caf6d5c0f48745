// In a file of its own, because it patches Express for good.
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { readFileSync } from 'node:fs';
import { requestScope } from '@adzuki/http';
import express from 'express4';
import { expect, test } from 'vitest';
import { Id, listen, pause, start } from './support.js';

// It requires `express`, which here is version 5, so it is given the `require` of version 4.
const require = createRequire(import.meta.url);
const patch = compileFunction(readFileSync(require.resolve('express-async-errors'), 'utf8'), ['require']);
patch(createRequire(require.resolve('express4')));

test('express-async-errors passes a rejection on once, with or without a scope', async () => {
  const { container, id, closed } = await start();
  const seen = [];
  for (const app of [express(), express().use(requestScope(container, { values: () => [[Id, 'id']] }))]) {
    app.get('/', () => Promise.reject(new Error('failed')));
    app.use(async (error, _request, response, _next) => {
      seen.push(id());
      await pause();
      response.status(500).send(error.message);
    });
    app.use((_error, _request, _response, _next) => seen.push('again'));
    expect(await (await fetch(await listen(app))).text()).toBe('failed');
  }
  await closed('id');
  expect(seen).toEqual(['no-scope', 'id']);
});
