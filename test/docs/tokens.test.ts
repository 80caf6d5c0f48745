import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { token } from '@adzuki/core';
import { expect, test } from 'vitest';
import { published } from '../../.ci/published.js';
import { read, repository } from './pages.js';

const ROW = /^\| `(adzuki\.[\w.]+)` +\| `([\w-]+)` +\| (?:`(\w+)`)?/gm;
const rows = Array.from(read('docs/extending.md').matchAll(ROW), ([, id, name, exported]) => ({ id, name, exported }));

function idsIn(name) {
  const folder = join(repository, 'packages', name, 'src');
  return readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => readFileSync(join(folder, file), 'utf8').match(/(?<=')adzuki\.(\w+\.)*[A-Z]\w*(?=')/g) ?? []);
}

test('the table of tokens has each id that the packages use, once', () => {
  const used = new Set(published.flatMap(({ name }) => idsIn(name)));
  expect(rows.map(({ id }) => id).sort()).toEqual([...used].sort());
});

test.each([...new Set(rows.map(({ name }) => name))])(
  'the tokens that %s exports are those of its rows',
  async (name) => {
    const own = rows.filter((row) => row.name === name);
    const module = await import(`@adzuki/${name}`);
    const tokens = Object.keys(module).filter((exported) => module[exported]?.['~kind'] === 'token');
    expect(own.flatMap(({ exported }) => exported ?? []).sort()).toEqual(tokens.sort());
    for (const { id, exported } of own) {
      if (exported) expect(module[exported]).toBe(token.for(id));
      else expect(idsIn(name)).toContain(id);
    }
  },
);
