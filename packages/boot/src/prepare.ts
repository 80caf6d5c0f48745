import { AsyncLocalStorage } from 'node:async_hooks';
import type { ContainerOptions } from '@adzuki/core';
import { locateApp } from './app/app.js';
import { type AppOptions, containerOptionsOf } from './app/options.js';
import { AppRoot, callerOf } from './app/root.js';
import { settingsOf } from './app/settings.js';
import { Deployment } from './conditions/deployment.js';
import { type Found, openList } from './discovery/list.js';
import { searchDisk } from './discovery/search.js';

/**
 * Turns an app into the options of a container: its settings, its starters' defaults, its scanned beans, what Node
 * conditions look at, and a request scope that lasts across awaits. It loads modules, but builds no bean.
 */
export async function prepareApp(app: AppOptions = {}): Promise<ContainerOptions> {
  return prepareAt(locateApp(app, callerOf(prepareApp)), app);
}

export async function prepareAt(root: string, app: AppOptions, callerOfRun?: string): Promise<ContainerOptions> {
  return assemble(
    root,
    app,
    typeof app.discover === 'object' ? openList(app.discover, app) : await searchDisk(app, root, { callerOfRun }),
  );
}

export function assemble(root: string, app: AppOptions, found: Found): ContainerOptions {
  const { env = process.env, absentPackages = [] } = app;
  const deployment: Deployment = {
    root,
    env,
    versionOf: (name) => (absentPackages.includes(name) ? undefined : found.versionOf(name)),
  };
  return {
    ...containerOptionsOf(app),
    properties: settingsOf(root, app),
    beans: [...(app.beans ?? []), ...found.beans],
    autoConfigurations: [...(app.autoConfigurations ?? []), ...found.autoConfigurations],
    facts: [[Deployment, deployment], [AppRoot, root], ...(app.facts ?? [])],
    asyncContext: app.asyncContext ?? new AsyncLocalStorage(),
  };
}
