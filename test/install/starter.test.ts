import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { pack } from '../support/packed.js';

const manifest = (name, rest) => ({ 'package.json': { name, version: '1.0.0', ...rest } });

// A starter that the app gets only through another: CommonJS, with an optional peer that the app does not declare.
const cache = {
  ...manifest('@acme/cache', {
    exports: { './auto-configure': { require: './auto-configure.js' } },
    adzuki: { autoConfigure: './auto-configure' },
    dependencies: { '@adzuki/boot': '^0.1.0', '@adzuki/core': '^0.1.0' },
    peerDependencies: { '@acme/driver': '^1.0.0' },
    peerDependenciesMeta: { '@acme/driver': { optional: true } },
  }),
  'auto-configure.js': `
    const { onPackage } = require('@adzuki/boot');
    const { autoConfiguration, bean } = require('@adzuki/core');
    const useFactory = () => require('@acme/driver');
    exports.cache = autoConfiguration({
      name: 'acme.cache',
      beans: [bean({ name: 'cache', useFactory, conditions: [onPackage('@acme/driver', '^1')] })],
    });`,
};
const driver = { ...manifest('@acme/driver'), 'index.js': `module.exports = 'the driver';` };
const platform = manifest('@acme/platform', {
  adzuki: {},
  dependencies: { '@acme/cache': '^1.0.0', '@acme/driver': '^1.0.0' },
});

const app = {
  ...manifest('shop', {
    type: 'module',
    dependencies: { '@acme/mail': '*', '@acme/platform': '*', '@adzuki/boot': '*', '@adzuki/core': '*' },
  }),
  'application.yaml': 'mail:\n  from: shop@example.com\n',
  'src/main.js': `
    import { Mailer } from '@acme/mail';
    import { run } from '@adzuki/boot';
    import { bean, named, optional } from '@adzuki/core';
    const own = bean({ name: 'ownMailer', provides: Mailer, useValue: { send: () => 'own' } });
    const app = await run({ beans: process.argv.includes('own') ? [own] : [] });
    console.log(JSON.stringify({
      receipt: await app.get(optional(Mailer))?.send('you', 'Hi'),
      cache: app.get(named('cache')),
      ...Object.fromEntries(app.report.beans.map(({ name, status }) => [name + ' is', status])),
    }));
    await app.close();`,
};

let packed;
beforeAll(async () => {
  packed = await pack(
    'packages/core',
    'packages/config',
    'packages/boot',
    'packages/examples/mail',
    cache,
    driver,
    platform,
  );
});
afterAll(() => packed?.remove());

describe.each(['npm', 'pnpm'])('a packed starter, installed with %s', (manager) => {
  let root;
  beforeAll(async () => void (root = await packed.project(app, manager)));
  const start = (...args) =>
    JSON.parse(
      execFileSync(process.execPath, [join(root, 'src/main.js'), ...args], {
        cwd: tmpdir(),
        env: {},
        encoding: 'utf8',
      }),
    );

  test("brings its default, which takes the app's settings", () => {
    expect(start().receipt).toBe('console: "Hi" to you');
    expect(start('--mail.host=mail.example.com').receipt).toBe(
      'smtp://mail.example.com: "Hi" from shop@example.com to you',
    );
  });

  test("steps aside for the app's own bean", () => {
    expect(start('own')).toMatchObject({ receipt: 'own', 'consoleMailer is': 'skipped' });
  });

  test('can be excluded', () => {
    const outcome = start('--adzuki.autoconfigure.exclude=acme.mail');
    expect(outcome).not.toHaveProperty('receipt');
    expect(outcome['consoleMailer is']).toBe('excluded');
  });

  test('is found behind another, and finds its optional peer', () => {
    expect(existsSync(join(root, 'node_modules/@acme/cache'))).toBe(manager === 'npm');
    expect(start().cache).toBe('the driver');
  });
});
