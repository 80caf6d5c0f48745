import { expect, test } from 'vitest';
import { published, readManifest, repository } from '../../.ci/published.js';

// An install from git gets the root package alone. npm links the others, but installs nothing through a link.
const root = readManifest(repository);
const links = Object.fromEntries(published.map(({ name, manifest }) => [manifest.name, `file:dist/${name}`]));

// Peers always land beside the app. As dependencies, they would also make turbo rebuild everything after any change.
test('the root package links every published package, as a peer', () => {
  expect(root.peerDependencies).toEqual(links);
});

test('the root package repeats the other dependencies of each, and has no more', () => {
  const needs = published.flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}));
  const specs = (entries) => new Set(entries.map((entry) => entry.join('@')));
  expect(specs(Object.entries(root.dependencies))).toEqual(specs(needs.filter(([name]) => !links[name])));
});
