import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { adzuki } from '../cli/support.js';
import { writeFiles } from '../support/packed.js';
import { project } from '../support/projects.js';
import { packedClone } from './clone.js';

const env = {
  ...process.env,
  ADZUKI: packedClone(),
  npm_config_audit: 'false',
  npm_config_prefer_offline: 'true',
};

const shell = async (cwd, script) => (await promisify(execFile)('sh', ['-ec', script], { cwd, env })).stdout;

/** Makes a project and follows the instructions that the command prints. */
async function make(home, kind, ...options) {
  const { stdout } = await adzuki(home, ['init', kind, kind, ...options]);
  return shell(join(home, kind), stdout.match(/^ {2}(node|npm) .*/gm).join('\n'));
}

test('a new app and a new starter install from the packed packages, pass their tests and work together', async () => {
  const home = project({}, { installed: [] });
  const [app, starter] = await Promise.all([make(home, 'app'), make(home, 'starter', '--name', '@acme/greeter')]);
  expect(app).toMatch(/pass 2\n. fail 0/);
  expect(starter).toMatch(/pass 3\n. fail 0/);
  const { peerDependencies } = JSON.parse(readFileSync(join(home, 'starter/package.json'), 'utf8'));
  expect(peerDependencies['@adzuki/core']).toMatch(/^\^/);
  expect(readdirSync(join(home, 'app')).filter((file) => file.endsWith('.tgz'))).toEqual([]);

  const inApp = (script) => shell(join(home, 'app'), script);
  expect(await inApp('npm start -- --greeting.word=Hey')).toContain('Hey, world!');
  await inApp('npm pack ../starter && npm install ./acme-greeter-0.1.0.tgz');
  expect(await inApp('npx --no adzuki explain defaultGreeter')).toContain('from @acme/greeter (@acme/greeter): active');
  expect(await inApp('npx --no adzuki graph -f html')).toContain('"name":"defaultGreeter"');
  await inApp('npx --no adzuki generate --out src/list.ts && npm run build');

  // The starter is CommonJS. It comes first here, so that it is what loads core.
  writeFiles(join(home, 'app'), {
    'greet.js': `
      import { Greeter } from '@acme/greeter';
      import { run } from '@adzuki/boot';
      const container = await run();
      console.log(container.get(Greeter).greet('you'));
      await container.close();`,
    'jest/greet.test.cjs': `
      const { Greeter } = require('@acme/greeter');
      const { run } = require('@adzuki/boot');
      test('finds the starter', async () => {
        const container = await run({ root: process.cwd(), args: [] });
        expect(container.get(Greeter).greet('you')).toBe('Hello, you!');
        await container.close();
      });`,
    'vitest/greet.test.js': `import { test } from 'vitest'; test('finds the starter', () => import('../greet.js'));`,
    'old.ts': `
      import { Greeter } from '@acme/greeter';
      import { GreeterAutoConfiguration } from '@acme/greeter/auto-configure';
      export const greeter: Greeter = new GreeterAutoConfiguration().defaultGreeter({ word: 'Hi' });`,
  });
  expect(await inApp('node greet.js')).toContain('Hello, you!');
  await inApp('npm install -D jest@30.5.2 tsx@4.23.16 vitest@4.1.12');
  expect(await inApp('npx --no tsx greet.js')).toContain('Hello, you!');
  expect(await inApp('npx --no vitest run vitest/')).toContain('Hello, you!');
  expect(await inApp('npx --no jest jest/ 2>&1')).toContain('1 passed');
  const ignoringExports = '--ignoreConfig --ignoreDeprecations 6.0 --module commonjs --moduleResolution node10';
  expect(await inApp(`npx --no -- tsc ${ignoringExports} --strict --noEmit old.ts`)).toBe('');
}, 600_000);
