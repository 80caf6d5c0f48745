import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as Boot from '@adzuki/boot';
import type { checkSwitches } from '@adzuki/boot/internal';
import type * as Config from '@adzuki/config';
import type * as Core from '@adzuki/core';
import { AdzukiError } from '@adzuki/core';
import type { declarationsOf } from '@adzuki/core/internal';
import { currentPackage } from './entry.js';
import { type AppRequest, loadApp } from './load.js';

/** A loaded app, with the copies of Adzuki that it would start with. They may not be this command's. */
export interface Subject {
  readonly app: Boot.AppOptions;
  readonly boot: typeof Boot;
  readonly config: typeof Config;
  readonly core: typeof Core;
  /** Unset where the app's core is too old to tell how its beans were written. */
  readonly declarationsOf: typeof declarationsOf | undefined;
  /** Unset where the app's boot is too old for it. */
  readonly checkSwitches: typeof checkSwitches | undefined;
}

export async function loadSubject(request: AppRequest): Promise<Subject> {
  const app = await loadApp(request);
  const require = createRequire(findBoot(request.entry ?? join(currentPackage(), 'package.json')));
  const boot = require('@adzuki/boot') as typeof Boot;
  return {
    app: request.args.length > 0 ? boot.extendApp(app, { args: request.args }) : app,
    boot,
    config: require('@adzuki/config') as typeof Config,
    core: require('@adzuki/core') as typeof Core,
    declarationsOf: internalsOf('core', require).declarationsOf,
    checkSwitches: internalsOf('boot', require).checkSwitches,
  };
}

function internalsOf(name: 'core' | 'boot', require: NodeJS.Require): Partial<Subject> {
  try {
    return require(`@adzuki/${name}/internal`) as Partial<Subject>;
  } catch {
    return {};
  }
}

function findBoot(importer: string): string {
  try {
    return createRequire(importer).resolve('@adzuki/boot');
  } catch {
    // A package of starters, or an app that gets `defineApp` through another package.
    return createRequire(import.meta.url).resolve('@adzuki/boot');
  }
}

/** The app under these profiles in place of its own, if any are given. */
export const withProfiles = (app: Boot.AppOptions, profiles: readonly string[]): Boot.AppOptions =>
  profiles.length > 0 ? { ...app, profiles } : app;

/** Plans the app. The plan may have problems, but if the settings cannot be loaded there is none, and it throws. */
export async function planOf(subject: Subject, profiles: readonly string[]): Promise<Core.Plan> {
  return planPrepared(subject, await prepare(subject, profiles));
}

export const prepare = ({ app, boot }: Subject, profiles: readonly string[]): Promise<Core.ContainerOptions> =>
  boot.prepareApp(withProfiles(app, profiles));

/** Like `planOf`, for a caller that needs the options too. */
export function planPrepared({ core }: Subject, options: Core.ContainerOptions): Core.Plan {
  const plan = core.planContainer(options);
  const isEmpty = plan.beans.length === 0 && plan.environment.sources.length === 0;
  if (isEmpty && plan.problems.length > 0) throw new AdzukiError(plan.problems);
  return plan;
}
