import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const run = (...args) =>
  execFileSync(process.execPath, ['dist/main.js', ...args], {
    cwd: fileURLToPath(new URL('..', import.meta.url)),
    env: {},
    encoding: 'utf8',
  });

test("the library's default is discovered, and an argument switches it", () => {
  expect(run()).toMatch(/^console: "Invoice 7 is due."/);
  expect(run('--mail.host=mail.example.com')).toMatch(/^smtp:\/\/mail\.example\.com/);
});

test("the app's own registration displaces it", () => {
  expect(run('--dry-run')).toMatch(/^dry run: .*steps aside for mailer \(tsyringe\)/s);
});
