import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { defineConfig } from 'vitest/config';

// Vite's own transformer leaves standard decorators in place, which Node cannot parse.
const typescript = (compilerOptions) => ({
  name: 'typescript',
  enforce: 'pre',
  transform(code, fileName) {
    if (!fileName.endsWith('.ts')) return undefined;
    const { outputText, sourceMapText } = ts.transpileModule(code, {
      fileName,
      compilerOptions: { target: 'es2022', module: 'esnext', sourceMap: true, ...compilerOptions },
    });
    return { code: outputText, map: sourceMapText };
  },
});

export const project = (name, include, compilerOptions, test) => ({
  root: fileURLToPath(new URL('..', import.meta.url)),
  oxc: false,
  plugins: [typescript(compilerOptions)],
  test: {
    name,
    include,
    exclude: ['**/node_modules/**', '**/fixtures/**'],
    // Tests run against the built packages, loaded by Node as a user's app would load them.
    server: { deps: { external: [/\/packages\/.*\/dist\//] } },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    ...test,
  },
});

const everything = ['packages/*/test/**/*.test.ts', 'packages/examples/*/test/**/*.test.ts', 'test/**/*.test.ts'];
const legacyOnly = 'test/released/quick/*.legacy.test.ts';
const nestOnly = 'test/released-2/quick/nest.test.ts';
const decorated = [
  'test/scenarios/*.test.ts',
  'packages/*/test/**/*decorators.test.ts',
  'test/released/quick/decorators.test.ts',
  'test/released-2/quick/decorators.test.ts',
  legacyOnly,
];
/** Suites that are mostly processes, installs or load. The slow configuration runs them. */
export const HEAVY = [
  'test/cli/**',
  'test/install/**',
  'test/load/**',
  'test/released/slow/**',
  'test/released-2/slow/**',
];
/** Packages' own tests that take many seconds each. The slow configuration runs them too. */
export const LONG = [
  'packages/boot/test/signals.test.ts',
  'packages/core/test/memory.test.ts',
  'packages/core/test/plan/scale.test.ts',
  'packages/examples/service/test/service.test.ts',
  'packages/starter-postgres/test/{clients,lock,transactions}.test.ts',
  'packages/testing/test/switches/brute-force.test.ts',
];
const slow = [...HEAVY, ...LONG, 'test/toolchains/**', 'test/release/**'];
const metadata = { experimentalDecorators: true, emitDecoratorMetadata: true };

/** A plug-in that gives everything which Vite loads the Nest that is installed in one folder. */
const nestOf = (folder) => ({
  name: 'nest',
  enforce: 'pre',
  resolveId: (id) =>
    id.startsWith('@nestjs/') ? createRequire(new URL(folder, import.meta.url)).resolve(id) : undefined,
});

const onNest11 = project('nest-11', [nestOnly], metadata);
onNest11.plugins.push(nestOf('../packages/nestjs/'));

/** The adapter's own folder has Nest 11, and this one has Nest 12. Vite loads the adapter, so that it gets the latter. */
const onNest12 = project(
  'nest-12',
  ['packages/nestjs/test/*.test.ts', 'test/adapters/contract.test.ts', nestOnly],
  metadata,
  {
    server: { deps: { external: [/\/packages\/(?!nestjs).*\/dist\//] } },
  },
);
onNest12.plugins.push(nestOf('./'));

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      project(
        'standard',
        everything,
        {},
        { exclude: ['**/node_modules/**', '**/fixtures/**', '**/*.metadata.test.ts', legacyOnly, nestOnly, ...slow] },
      ),
      project('legacy', decorated, { experimentalDecorators: true }),
      project('metadata', [...decorated, '**/test/**/*.metadata.test.ts'], metadata),
      onNest11,
      onNest12,
      project(
        'no-eval',
        ['packages/core/test/runtime/*.test.ts'],
        {},
        { execArgv: ['--disallow-code-generation-from-strings'] },
      ),
    ],
  },
});
