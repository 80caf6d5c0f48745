import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { adzuki } from '../cli/support.js';
import { project } from '../support/projects.js';

const env = {
  ...process.env,
  ADZUKI: fileURLToPath(new URL('../..', import.meta.url)),
  npm_config_audit: 'false',
  npm_config_prefer_offline: 'true',
};

const shell = async (cwd, script) => (await promisify(execFile)('sh', ['-ec', script], { cwd, env })).stdout;

/** Makes a project and follows the instructions that the command prints. */
async function make(home, kind, ...options) {
  const { stdout } = await adzuki(home, ['init', kind, kind, ...options]);
  return shell(join(home, kind), stdout.match(/^ {2}npm .*/gm).join('\n'));
}

test('a new app and a new starter install from the packed packages, pass their tests and work together', async () => {
  const home = project({}, { installed: [] });
  const [app, starter] = await Promise.all([make(home, 'app'), make(home, 'starter', '--name', '@acme/greeter')]);
  expect(app).toMatch(/pass 2\n. fail 0/);
  expect(starter).toMatch(/pass 3\n. fail 0/);
  const { peerDependencies } = JSON.parse(readFileSync(join(home, 'starter/package.json'), 'utf8'));
  expect(peerDependencies['@adzuki/core']).toMatch(/^\^/);

  const inApp = (script) => shell(join(home, 'app'), script);
  expect(await inApp('npm start -- --greeting.word=Hey')).toContain('Hey, world!');
  await inApp('npm pack ../starter && npm install ./acme-greeter-0.1.0.tgz');
  expect(await inApp('npx --no adzuki explain defaultGreeter')).toContain('from @acme/greeter (@acme/greeter): active');
  expect(await inApp('npx --no adzuki graph -f html')).toContain('"name":"defaultGreeter"');
  await inApp('npx --no adzuki generate --out src/list.ts && npm run build');
}, 400_000);
