import { expect, test } from 'vitest';
import { published, readManifest, repository } from '../../.ci/published.js';

// An install from git gets the root package alone. npm links the others, but installs nothing through a link.
test('the root package links every published package, and repeats their dependencies', () => {
  const links = Object.fromEntries(published.map(({ name, manifest }) => [manifest.name, `file:dist/${name}`]));
  const needs = published.map(({ manifest }) => ({ ...manifest.dependencies, ...links }));
  const { dependencies } = readManifest(repository);

  expect(dependencies).toEqual(Object.assign({}, ...needs));
  for (const need of needs) expect(dependencies).toMatchObject(need);
});
