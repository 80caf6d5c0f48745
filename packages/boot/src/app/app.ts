import { isRecord, toArray } from '@adzuki/core/internal';
import { type AppOptions, checkAppOptions } from './options.js';
import { callerOf, defaultRoot, entryScript, resolveRoot } from './root.js';

/** An app that is not started: its options, marked so that tools can tell it from other values. */
export interface App extends AppOptions {
  /** For the compiler only. */
  readonly '~app': true;
}

/** Holds the file that called `defineApp`. A spread copies it, so a changed copy has the same root. */
const DEFINED_IN = Symbol.for('adzuki.app.v1');
type Marked = AppOptions & { readonly [DEFINED_IN]?: string | undefined };

/** The options as an app that a file defines, unless they are one already. */
export const definedIn = (options: Marked, file: string | undefined): App =>
  Object.freeze({ ...options, [DEFINED_IN]: options[DEFINED_IN] ?? file }) as AppOptions as App;

/** Describes an app for `run`, tests and the command line to share. It loads and builds nothing. */
export function defineApp(options: AppOptions = {}): App {
  checkAppOptions(options);
  return definedIn(options, callerOf(defineApp));
}

/** Whether a value came from `defineApp` or `extendApp`, of any installed copy of this package. */
export function isApp(value: unknown): value is App {
  return isRecord(value) && DEFINED_IN in value;
}

const LISTS = [
  'beans',
  'autoConfigurations',
  'exclude',
  'overrides',
  'facts',
  'profiles',
  'args',
  'absentPackages',
] as const satisfies (keyof AppOptions)[];

/**
 * A new app with more options. Its `properties` and `env` rank above the app's. It adds to the end of `beans`,
 * `autoConfigurations`, `exclude`, `overrides`, `facts`, `profiles`, `args` and `absentPackages`, and replaces the rest.
 * To replace one of those too, spread the app: `{ ...app, profiles }`.
 */
export function extendApp(app: AppOptions, more: AppOptions): App {
  checkAppOptions(app);
  checkAppOptions(more);
  const added = Object.fromEntries(Object.entries(more).filter(([, value]) => value !== undefined));
  for (const name of LISTS) {
    if (app[name] && more[name]) added[name] = [...toArray<unknown>(app[name]), ...toArray<unknown>(more[name])];
  }
  if (app.properties && more.properties) added.properties = [more.properties, app.properties];
  if (app.env && more.env) added.env = { ...app.env, ...more.env };
  return definedIn({ ...app, ...added }, (more as Marked)[DEFINED_IN]);
}

/** Checks an app's options and finds its root. `caller` is the file that handed the app over. */
export function locateApp(app: Marked, caller: string | undefined): string {
  checkAppOptions(app);
  return resolveRoot(app.root, () => defaultRoot(modulesOf(app, caller)));
}

/** The running files that may be the app's own, the likeliest first. */
export function modulesOf(app: Marked, caller: string | undefined): string[] {
  return [app[DEFINED_IN], entryScript(), caller].filter((file) => file !== undefined);
}
