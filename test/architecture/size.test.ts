import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

function pageWith(names, code = `use(${names});`) {
  const stdin = { contents: `import { ${names} } from '@adzuki/core'; ${code}`, resolveDir: import.meta.dirname };
  return buildSync({ stdin, bundle: true, minify: true, target: 'es2022', write: false }).outputFiles[0].text;
}

test.each([
  ['token', 3000],
  ['token, bean, autoConfiguration, onMissingBean', 4000],
  ['token, Component, Inject', 9000],
  ['token, Component, createContainer', 79_000],
])('a page that imports %s is at most %i bytes gzipped', (names, limit) => {
  expect(gzipSync(pageWith(names), { level: 9 }).length).toBeLessThanOrEqual(limit);
});

test.each(['Component', 'Inject', 'Profile', 'PostConstruct', 'createContainer'])(
  'a page that imports only %s can still record metadata',
  (name) => {
    const page = pageWith(name, `use(${name}, typeof Reflect.metadata, typeof Symbol.metadata);`);
    let found;
    runInNewContext(page, { use: (_, ...types) => (found = types) });
    expect(found).toEqual(['function', 'symbol']);
  },
);
