import { execFileSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

test("the demo shows the default, a property switching it, and the app's bean displacing it", () => {
  const demo = fileURLToPath(new URL('../dist/demo.js', import.meta.url));
  const output = execFileSync(process.execPath, [demo], { cwd: tmpdir(), env: {}, encoding: 'utf8' });
  expect(output).toMatch(
    /console: "Welcome!".*smtp:\/\/mail\.example\.com: "Welcome!" from shop@example\.com.*queue, place 1.*steps aside for queueMailer/s,
  );
});
