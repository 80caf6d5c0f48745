import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createEnvironment } from '@adzuki/core';
import { onTestFinished } from 'vitest';
import { loadProperties } from '../dist/index.js';

/** A directory with these files, removed after the test. */
export function folder(files) {
  const root = mkdtempSync(join(tmpdir(), 'adzuki-config-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

export const propertiesOf = (files, options = {}) =>
  loadProperties({ root: folder(files), args: [], env: {}, ...options });

export const environmentOf = (files, options = {}) =>
  createEnvironment({ properties: propertiesOf(files, options), profiles: options.profiles });

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

/** The problems of a load that fails, each as `code: message`. */
export const faultsOf = (files, options) =>
  errorOf(() => environmentOf(files, options)).problems.map(({ code, message }) => `${code}: ${message}`);
