import { expect, test } from 'vitest';
import { node, storedApp } from '../support.js';

test.each([
  [{ SEND: 'SIGTERM' }, 0],
  [{ SEND: 'SIGINT' }, 0],
  [{ SEND: 'SIGTERM', STOP_FAILS: 'yes' }, 1],
])('with %o, the app closes and exits with %i', async (env, expected) => {
  const { code, stdout, stderr } = await node(storedApp(), ['serving-main.js'], env);
  expect(stdout.match(/^poller: \w+$/gm), stderr).toEqual(['poller: stopped', 'poller: disposed']);
  expect(code).toBe(expected);
});
