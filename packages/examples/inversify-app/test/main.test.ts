import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));

test.each([
  [[], /^console: "Welcome!"/],
  [['--outbox'], /^outbox, place 1.*steps aside for mailer \(inversify\)/s],
])('the inversify app sends mail with the arguments %j', (args, expected) => {
  const result = spawnSync(process.execPath, [main, ...args], { env: {}, encoding: 'utf8' });
  expect(result).toMatchObject({ status: 0, stderr: '', stdout: expect.stringMatching(expected) });
});
