import { loadProperties } from '@adzuki/config';
import type { Problem, PropertyInput } from '@adzuki/core';
import { LayeredEnvironment } from '@adzuki/core/internal';
import type { AppOptions } from './options.js';

export function settingsOf(
  root: string,
  { args, env, envPrefix, properties, profiles, files }: AppOptions,
): PropertyInput {
  return loadProperties({ root, args, env, envPrefix, properties, profiles, files });
}

/** Masks the app's secrets in what its modules threw before there was a container to do so. */
export function withoutSecrets(problems: readonly Problem[], root: string, app: AppOptions): Problem[] {
  let environment;
  try {
    environment = LayeredEnvironment.over(settingsOf(root, app));
  } catch {
    // The container reports faults in the settings, once these problems are mended.
    environment = LayeredEnvironment.over(settingsOf(root, { args: [], env: app.env, files: false }));
  }
  return problems.map((problem) => ({ ...problem, message: environment.redact(problem.message) }));
}
