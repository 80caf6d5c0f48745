// Core beside an app's own reflection polyfill. Each order needs a process of its own.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';

const CORE = '@adzuki/core';
const script = join(import.meta.dirname, 'fixtures/polyfilled.js');
const typesReadAfter = (...imports) => JSON.parse(execFileSync(process.execPath, [script, ...imports]));

describe.each([
  '@abraham/reflection',
  'abraham-reflection-old',
  'core-js/full/reflect/index.js',
  'reflect-metadata',
  'reflect-metadata/lite',
  'reflect-metadata-old',
])('%s', (polyfill) => {
  test('works if it is loaded before core', () => {
    expect(typesReadAfter(polyfill, CORE)).toEqual({ app: [true, true], container: [true, true] });
  });

  test('works if it is loaded after core', () => {
    // It starts a store of its own, whichever polyfill was there.
    const keepsEarlier = !polyfill.includes('abraham');
    expect(typesReadAfter(CORE, polyfill)).toEqual({ app: [keepsEarlier, true], container: [true, true] });
  });
});
