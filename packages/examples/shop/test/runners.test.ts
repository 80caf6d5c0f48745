import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test.each([
  ['test:jest', /Tests: +2 passed, 2 total/],
  ['test:node', /pass 1\b/],
])('npm run %s passes', (script, summary) => {
  const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: '0' };
  const { status, stdout, stderr } = spawnSync('npm', ['run', script], {
    cwd: new URL('..', import.meta.url),
    env,
    encoding: 'utf8',
  });
  expect(stdout + stderr).toMatch(summary);
  expect(status).toBe(0);
});
