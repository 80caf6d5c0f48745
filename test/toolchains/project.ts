import { cpSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import { execute, writeFiles } from '../support/packed.js';

/** What the fixture must observe, whatever compiles and runs it. */
export const EXPECTED = {
  beans: {
    diskStore: 'active',
    cloudStore: 'skipped',
    receipt: 'active',
    checkout: 'active',
    smtpMailer: 'active',
    consoleMailer: 'skipped',
    pool: 'active',
    memoryStore: 'skipped',
    fixedClock: 'active',
    systemClock: 'skipped',
  },
  mail: 'smtp://mail.example.com: "Thanks at 12" from noreply@example.com to disk',
  pool: { size: 4, events: ['opened', 'tuned', 'drained'] },
  receipts: 100,
  stores: ['disk'],
};

export const MODES = {
  standard: {},
  legacy: { experimentalDecorators: true },
  metadata: { experimentalDecorators: true, emitDecoratorMetadata: true },
};

/** The file to start: with metadata, the one that relies on it. */
export const entryOf = (mode) => (mode === 'metadata' ? 'inferred' : 'main');

/** The path of something that is installed beside the packed packages. */
export const installed = (path) => join(inject('toolchains'), 'node_modules', path);

/** Copies the fixture to a new folder, from which the packed packages and the tools can be imported. */
export function newApp(mode, { type = 'module', compilerOptions = {}, files = {} } = {}) {
  const folder = mkdtempSync(join(inject('toolchains'), 'app-'));
  cpSync(new URL('fixtures', import.meta.url), folder, { recursive: true });
  return writeFiles(folder, {
    'package.json': { name: 'shop', type, dependencies: { '@acme/mail': '*' } },
    'tsconfig.json': {
      compilerOptions: {
        target: 'es2022',
        module: 'nodenext',
        lib: ['es2022'],
        types: ['node'],
        strict: true,
        skipLibCheck: true,
        ...MODES[mode],
        ...compilerOptions,
      },
      files: [`${entryOf(mode)}.ts`],
    },
    ...files,
  });
}

export const node = (folder, ...args) => execute(folder, [process.execPath, ...args]);

/** Aliases compete for `.bin/tsc`, so each is called by its path. */
export const tsc = (folder, version, ...args) => node(folder, installed(`typescript-${version}/bin/tsc`), ...args);
