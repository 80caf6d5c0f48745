import { satisfies } from 'semver';
import { expect, test } from 'vitest';
import { manifestPath, readJson, released } from '../support.js';

const values: Record<string, string[]> = readJson(released('declarations/values.json'));
const entryPoints = Object.keys(values);
const packages = new Set([...entryPoints.map((entry) => entry.split('/', 2).join('/')), '@adzuki/cli']);

// Only Jest can load its entry point, and slow/jest.test.ts has it do so.
test.each(entryPoints.filter((entry) => entry !== '@adzuki/testing/jest'))(
  '%s has its released values',
  async (entry) => {
    const namespace = await import(entry);
    expect(values[entry].filter((name) => namespace[name] === undefined)).toEqual([]);
  },
);

test.each([...packages])('the version of %s is in ^0.1.0, the peer range of released starters', (name) => {
  expect(readJson(manifestPath(name)).version).toSatisfy((version: string) => satisfies(version, '^0.1.0'));
});
