import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { published } from '../../.ci/published.js';
import { discoveredIn, emptyProject, explainWithCommand, freshClone, node, npm, runExample } from './support.js';

const project = emptyProject();
beforeAll(async () => npm(project, 'install', `git+${pathToFileURL(await freshClone())}`));

test("the README's example runs", async () => {
  expect(await runExample(project)).toBe('queued: Welcome!\n');
});

test('the adzuki command works', async () => {
  expect(await explainWithCommand(project)).toContain('Clock is provided by systemClock');
});

test('npm finds nothing missing', async () => {
  expect(JSON.parse(await npm(project, 'ls', '--all', '--json')).problems).toBeUndefined();
});

test('every package loads, given its peers', async () => {
  await npm(project, 'install', 'inversify@8.3.0', 'tsyringe@4.10.0', '@nestjs/common@11.2.14', '@nestjs/core@11.2.14');
  for (const { manifest } of published.filter((each) => each.manifest.exports['.'])) {
    const exported = await node(project, '--print', `Object.keys(require('${manifest.name}')).join()`);
    expect(exported.trim(), manifest.name).not.toBe('');
  }
});

test('no starter is found that the app did not ask for', async () => {
  expect(await discoveredIn(project)).toEqual([]);
});

test('a starter is found once the app depends on it', async () => {
  await npm(project, 'install', './node_modules/adzuki/dist/starter-web');
  expect(await discoveredIn(project)).toEqual(['@adzuki/starter-web']);
  expect(await runExample(project, '--server.port=0')).toContain('queued: Welcome!\n');
});
