// Core is built twice: compact for Node, and with marks of purity for bundlers.
import { execFileSync, spawnSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';

const cwd = import.meta.dirname;
const MARKED = new URL('../../packages/core/dist/', import.meta.url).href;
const print = (code) =>
  JSON.parse(execFileSync(process.execPath, ['--input-type=module', '--eval', code], { cwd, stdio: 'pipe' }));

describe.each([
  ['@adzuki/core', 'index.js'],
  ['@adzuki/core/host', 'host.js'],
  ['@adzuki/core/internal', 'internal.js'],
])('%s', (specifier, file) => {
  test('is one compact module in Node, for import and for require', () => {
    const urls = print(`
      import { createRequire } from 'node:module';
      import { pathToFileURL } from 'node:url';
      const required = createRequire(import.meta.url).resolve('${specifier}');
      console.log(JSON.stringify([import.meta.resolve('${specifier}'), pathToFileURL(required)]));`);
    expect(urls).toEqual([`${MARKED}compact/${file}`, `${MARKED}compact/${file}`]);
  });

  test('has the same exports, with the same names, in both builds', () => {
    const [compact, marked] = [specifier, MARKED + file].map((path) =>
      print(`
        const exported = Object.entries(await import('${path}')).filter(([key]) => !key.startsWith('~'));
        console.log(JSON.stringify(exported.map(([key, value]) => [key, typeof value, value.name])));`),
    );
    // The bundler puts an underscore before the name of a class that mentions itself.
    expect(compact).toEqual(marked.map(([key, type, name]) => [key, type, name === `_${key}` ? key : name]));
  });

  test.each(['node', 'browser', 'neutral'])('is the marked build in a bundle for %s', (platform) => {
    const stdin = { contents: `export * from '${specifier}';`, resolveDir: cwd };
    const { inputs } = buildSync({ stdin, platform, bundle: true, write: false, metafile: true }).metafile;
    expect(Object.keys(inputs).filter((path) => path.includes('compact'))).toEqual([]);
  });
});

test('the subpaths share their classes with the main entry point', () => {
  const isShared = print(`
    import { createEnvironment } from '@adzuki/core';
    import { LayeredEnvironment } from '@adzuki/core/internal';
    console.log(createEnvironment() instanceof LayeredEnvironment);`);
  expect(isShared).toBe(true);
});

test("an uncaught error names core's functions, and with source maps their files", () => {
  const code = `import { createEnvironment } from '@adzuki/core'; createEnvironment().get('');`;
  const stderrWith = (...flags) =>
    spawnSync(process.execPath, [...flags, '--input-type=module', '--eval', code], { cwd, encoding: 'utf8' }).stderr;
  const plain = stderrWith();
  expect(plain).toContain('at checkPropertyName (');
  expect(plain.length).toBeLessThan(3000);
  expect(stderrWith('--enable-source-maps')).toMatch(/at checkPropertyName \(.*core.src.settings.convert\.ts:\d+/);
});
