import { type ConditionContext, token } from '@adzuki/core';
import { defaultRoot, entryScript } from '../app/root.js';
import { installedVersion } from '../discovery/packages.js';

/** Where the app is installed and runs. A starter's copy of boot may read what another copy wrote, so it only grows. */
export interface Deployment {
  readonly root: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** `undefined` if the package is not installed. */
  readonly versionOf: (name: string) => string | undefined;
}

// Other installed copies know it by this id.
export const Deployment = token.for<Deployment>('adzuki.boot.Host.v1');

/** A container that was made without boot is taken to belong to the entry script. */
export function deploymentOf(context: ConditionContext): Deployment {
  const given = context.fact(Deployment);
  if (given) return given;
  const root = defaultRoot([entryScript(), process.cwd()]);
  return { root, env: process.env, versionOf: (name) => installedVersion(name, root, []) };
}
