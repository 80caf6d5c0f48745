import { expect, test } from 'vitest';
import { commandOf, node, released, temporaryFolder } from '../support.js';

test("a suite passes in Jest's ESM mode", async () => {
  const rootDir = released('stored/scripts');
  const config = {
    rootDir,
    testMatch: ['**/*.jest.js'],
    transform: {},
    cacheDirectory: temporaryFolder(),
    watchman: false,
  };
  const jest = [commandOf('jest', 'jest'), '--json', '--config', JSON.stringify(config)];
  const { code, stdout, stderr } = await node(rootDir, ['--experimental-vm-modules', ...jest]);
  expect(code, stderr).toBe(0);
  expect(JSON.parse(stdout).numPassedTests).toBe(3);
});
