import { satisfies } from 'semver';
import { expect, test } from 'vitest';
import { here, manifestPath, readJson } from '../support.js';

const values: Record<string, string[]> = readJson(here('declarations/values.json'));

test.each(Object.keys(values))('%s has the values that the release added', async (entry) => {
  const namespace = await import(entry);
  expect(values[entry].filter((name) => namespace[name] === undefined)).toEqual([]);
});

test.each(['@adzuki/http', '@adzuki/nestjs'])('the version of %s is in ^0.1.0', (name) => {
  expect(readJson(manifestPath(name)).version).toSatisfy((version: string) => satisfies(version, '^0.1.0'));
});
