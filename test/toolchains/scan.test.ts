import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeFiles } from '../support/packed.js';
import { installed, newApp, node, tsc } from './project.js';

const mailer = (text) => `
  import { Mailer } from '@acme/mail';
  import { Component } from '@adzuki/core';
  @Component() export class OwnMailer extends Mailer { send = async () => '${text}'; }`;

const filesOf = (scan) => ({
  'tsconfig.json': {
    compilerOptions: {
      target: 'es2022',
      module: 'nodenext',
      types: ['node'],
      strict: true,
      skipLibCheck: true,
      experimentalDecorators: true,
      rootDir: 'src',
      outDir: 'dist',
    },
    include: ['src'],
  },
  'src/app.ts': `import { defineApp } from '@adzuki/boot'; export default defineApp({ scan: ${JSON.stringify(scan)} });`,
  'src/mail/own-mailer.ts': mailer('as built'),
  'src/main.ts': `
    import { run } from '@adzuki/boot';
    import app from './app.js';
    import { OwnMailer } from './mail/own-mailer.js';
    run(app).then(async (container) => console.log(await container.get(OwnMailer).send()));`,
  'src/app.test.ts': `
    import { Mailer } from '@acme/mail';
    import { run } from '@adzuki/boot';
    import { expect, test } from 'vitest';
    import app from './app.js';
    import { OwnMailer } from './mail/own-mailer.js';
    test('the scanned class is the one that the test sees', async () => {
      const container = await run({ ...app, args: [], signals: false });
      expect(container.get(Mailer)).toBeInstanceOf(OwnMailer);
    });`,
});

describe.each([[['dist/**/*.js', '!dist/main.js']], [['src/**/*.ts', '!src/main.ts']]])('scan: %j', (scan) => {
  test('serves tsx, Vitest, the command and the compiled app', async () => {
    const app = newApp('legacy', { files: filesOf(scan) });
    await tsc(app, '7');
    writeFiles(app, { 'src/mail/own-mailer.ts': mailer('as edited') });

    expect(await node(app, installed('tsx/dist/cli.mjs'), 'src/main.ts')).toBe('as edited\n');
    expect(await node(app, installed('vitest/vitest.mjs'), 'run', '--dir=src')).toContain('1 passed');
    expect(await node(app, installed('@adzuki/cli/bin/adzuki.js'), 'explain', 'Mailer')).toContain('by ownMailer');
    expect(await node(app, 'dist/main.js')).toBe('as built\n');
    rmSync(join(app, 'src'), { recursive: true });
    expect(await node(app, 'dist/main.js')).toBe('as built\n');
  });
});

test('it serves ts-node in CommonJS', async () => {
  const app = newApp('legacy', { type: 'commonjs', files: filesOf(['src/**/*.ts', '!src/main.ts']) });
  const main = readFileSync(join(app, 'src/main.ts'), 'utf8').replaceAll(".js'", "'");
  writeFiles(app, { 'src/main.ts': main });
  expect(await node(app, installed('ts-node/dist/bin.js'), '--transpile-only', 'src/main.ts')).toBe('as built\n');
});
