import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { publint } from 'publint';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { published, repository } from '../../.ci/published.js';
import { execute } from '../support/packed.js';

const attw = join(repository, 'test/node_modules/.bin/attw');

describe.each(published)('the tarball of $name', ({ folder, manifest }) => {
  let home, tarball, files;
  const read = (path) => readFileSync(join(home, 'package', path), 'utf8');

  beforeAll(async () => {
    home = mkdtempSync(join(tmpdir(), 'adzuki-tarball-'));
    const [listing] = JSON.parse(await execute(home, ['npm', 'pack', '--json', folder]));
    tarball = join(home, listing.filename);
    files = listing.files.map(({ path }) => path);
    await execute(home, ['tar', '-xzf', tarball]);
  });
  afterAll(() => rmSync(home, { recursive: true, force: true }));

  test('passes publint', async () => {
    const { messages } = await publint({ pkgDir: join(home, 'package'), pack: false, level: 'warning' });
    expect(messages).toEqual([]);
  });

  // The command line has no module to import, and so no types.
  test.runIf(manifest.exports['.'])('passes are-the-types-wrong', async () => {
    const { analysis } = JSON.parse(await execute(home, [attw, tarball, '--profile=esm-only', '--format=json']));
    expect(analysis.types).toEqual({ kind: 'included' });
  });

  test("has the project's licence", () => {
    expect(read('LICENSE')).toBe(readFileSync(join(repository, 'LICENSE'), 'utf8'));
  });

  test('has a README', () => {
    expect(read('README.md')).toContain(manifest.name);
  });

  test('has no tests and no build settings', () => {
    // The command line's templates are the files of a new project, its tests among them.
    const own = files.filter((path) => !path.startsWith('templates/'));
    expect(own.filter((path) => /(^|\/)(tests?|fixtures|src)\/|\.(test|spec)\.|tsconfig|\.turbo/.test(path))).toEqual(
      [],
    );
  });

  test('has a source map, with the sources in it, for each module', () => {
    // The command line's page is text that it writes into an HTML file.
    const modules = files.filter((path) => /^dist\/(?!page\/).*\.c?js$/.test(path));
    expect(modules).not.toEqual([]);
    for (const path of modules) {
      expect(read(path), path).toContain('//# sourceMappingURL=');
      const { sources, sourcesContent } = JSON.parse(read(`${path}.map`));
      expect(sourcesContent, path).toEqual(sources.map(() => expect.any(String)));
    }
  });
});
