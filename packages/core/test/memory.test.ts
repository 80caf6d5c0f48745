import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

test('the heap is flat after 200,000 closed scopes', () => {
  const script = fileURLToPath(new URL('fixtures/many-scopes.js', import.meta.url));
  const growth = Number(execFileSync(process.execPath, ['--expose-gc', '--max-old-space-size=64', script]));
  // Keeping a single pointer for each scope would take more than this.
  expect(growth).toBeLessThan(200_000 * 4);
});

test('a call that failed keeps no memory, though what it asked for never arrives', () => {
  const script = fileURLToPath(new URL('fixtures/failed-calls.js', import.meta.url));
  expect(Number(execFileSync(process.execPath, ['--expose-gc', script]))).toBeLessThan(20_000 * 20);
});
