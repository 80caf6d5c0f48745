import { defineConfig } from 'vitest/config';
import { HEAVY, LONG, project } from './vitest.config.js';

const slow = (name, folders, test) =>
  project(
    name,
    folders.map((folder) => `${folder}/*.test.ts`),
    {},
    { testTimeout: 600_000, hookTimeout: 600_000, ...test },
  );

// Most of these suites install from the npm registry, and need git and Chromium.
export default defineConfig({
  test: {
    projects: [
      project('long', LONG, {}),
      slow('processes', HEAVY),
      slow('toolchains', ['test/toolchains'], { globalSetup: 'test/toolchains/setup.ts' }),
      slow('release', ['test/release']),
    ],
  },
});
