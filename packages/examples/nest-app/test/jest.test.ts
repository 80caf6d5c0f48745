import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const cwd = fileURLToPath(new URL('..', import.meta.url));

test.each([
  [[], 3],
  [['--config', 'test/jest-e2e.json'], 1],
])("the example's own tests pass under Jest %j", async (flags, count) => {
  const jest = ['node_modules/jest/bin/jest.js', '--json', '--no-watchman', ...flags];
  const { stdout } = await promisify(execFile)(process.execPath, jest, { cwd, env: {} });
  expect(JSON.parse(stdout).numPassedTests).toBe(count);
});
