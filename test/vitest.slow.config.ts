import { defineConfig } from 'vitest/config';
import { HEAVY, project } from './vitest.config.js';

const slow = (name, folders, test) =>
  project(
    name,
    folders.map((folder) => `${folder}/*.test.ts`),
    {},
    { testTimeout: 600_000, hookTimeout: 600_000, ...test },
  );

// These suites install from the npm registry, and need git and Chromium.
export default defineConfig({
  test: {
    projects: [
      slow('processes', HEAVY),
      slow('toolchains', ['test/toolchains'], { globalSetup: 'test/toolchains/setup.ts' }),
      slow('release', ['test/release']),
    ],
  },
});
