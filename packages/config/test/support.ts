import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createContainer, createEnvironment, planContainer } from '@adzuki/core';
import { expect, onTestFinished } from 'vitest';
import * as z from 'zod';
import { configurationProperties, loadProperties } from '../dist/index.js';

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

/** Plans and starts one binding. Problems and warnings are given as `code: message`. */
export async function outcomeOf(binding, files, options = {}) {
  const logger = { ...console, warn() {} };
  const plan = planContainer({
    beans: [binding, options.beans ?? []],
    properties: propertiesOf(files, options),
    logger,
  });
  const worded = (problems) => problems.map(({ code, message, cure }) => `${code}: ${message} ${cure}`);
  const value = plan.problems.length === 0 ? (await createContainer(plan)).get(binding) : undefined;
  return { value, problems: worded(plan.problems), warnings: worded(plan.report.warnings), plan };
}

/** The outcome of binding `app` to an object of these members. */
export const bindApp = (members, files, options) =>
  outcomeOf(configurationProperties('app', z.object(members)), files, options);

/** The value of `app`, which must bind without a problem or a warning. */
export async function soundApp(members, files, options) {
  const { value, problems, warnings } = await bindApp(members, files, options);
  expect([...problems, ...warnings]).toEqual([]);
  return value;
}

export const yaml = (text) => ({ 'application.yaml': text });

/** A base file and one for the profile `prod`, which is active. */
export const layered = (base, prod) => ({
  'application.yaml': `adzuki.profiles.active: prod\n${base}`,
  'application-prod.yaml': prod,
});
