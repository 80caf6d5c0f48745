import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project } from '../support/projects.js';
import { adzuki, json } from './support.js';

const folderWith = (files) => project(files, { installed: [] });

test('a project is named after its folder, and leaves other files there alone', async () => {
  const root = folderWith({ 'My "Shop"/notes.txt': 'mine' });
  const folder = join(root, 'My "Shop"');
  expect((await json(folder, 'init app')).files).toContain('.gitignore');
  expect(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).name).toBe('my-shop');
  expect(readFileSync(join(folder, 'notes.txt'), 'utf8')).toBe('mine');
});

test.each([
  ['a file', { 'tsconfig.json': 'mine' }],
  ['a file where a folder must be', { src: 'mine' }],
  ['a broken link', { 'package.json': { link: './elsewhere' } }],
])('nothing is written if %s is in the way', async (_, files) => {
  const root = folderWith(files);
  const { code, stderr } = await adzuki(root, 'init starter');
  expect(code).toBe(2);
  expect(stderr).toContain(`Files       ${Object.keys(files)[0]}\n`);
  expect(readdirSync(root)).toEqual(Object.keys(files));
});

test('a name that npm would not take is refused', async () => {
  const root = folderWith({});
  expect((await adzuki(root, ['init', 'starter', '--name', "it's"])).stderr).toContain('[invalid-name]');
  expect(readdirSync(root)).toEqual([]);
});
