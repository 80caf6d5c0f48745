import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const project = (name, test) => ({
  root: fileURLToPath(new URL('..', import.meta.url)),
  test: { name, include: [`test/${name}/*.test.ts`], testTimeout: 600_000, hookTimeout: 600_000, ...test },
});

// These suites install from the npm registry, and need git and Chromium.
export default defineConfig({
  test: { projects: [project('toolchains', { globalSetup: 'test/toolchains/setup.ts' }), project('release')] },
});
