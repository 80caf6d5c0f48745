import { loadProperties } from '@adzuki/config';
import { createEnvironment, type Problem, type PropertyInput } from '@adzuki/core';
import type { AppOptions } from './options.js';

export function settingsOf(root: string, { args, env, properties, profiles, files }: AppOptions): PropertyInput {
  return loadProperties({ root, args, env, properties, profiles, files });
}

/** Masks the app's secrets in what its modules threw before there was a container to do so. */
export function withoutSecrets(problems: readonly Problem[], root: string, app: AppOptions): Problem[] {
  let environment;
  try {
    environment = createEnvironment({ properties: settingsOf(root, app), profiles: app.profiles });
  } catch {
    // The container reports faults in the settings, once these problems are mended.
    environment = createEnvironment({ properties: settingsOf(root, { args: [], env: app.env, files: false }) });
  }
  return problems.map((problem) => ({ ...problem, message: environment.redact(problem.message) }));
}
