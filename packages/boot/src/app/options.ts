import { AdzukiError, type ContainerOptions, nearMatches, type Problem, refuse } from '@adzuki/core';
import {
  checkOptions,
  FLAG,
  FUNCTION,
  isRecord,
  isText,
  LIST,
  type Rule,
  type Rules,
  toArray,
} from '@adzuki/core/internal';
import type { DiscoveryList, ScanOptions } from './discovery-options.js';

/** The options of an app: a container's, and where its settings and beans are found. */
export interface AppOptions extends ContainerOptions {
  /**
   * The app's folder, as a path or a file URL. A file, such as `import.meta.url`, stands for the folder of its nearest
   * package.json. Default: that of the module that called `defineApp`, else of the entry script. A relative path starts
   * at the default.
   */
  readonly root?: string | URL;
  /**
   * Globs, from the root, for modules whose exported components, configurations and definitions join `beans`. They may
   * name the sources or the compiled files: whichever form the app runs in is scanned. Tests are left out.
   */
  readonly scan?: string | readonly string[] | ScanOptions;
  /** `false` to look for no starters, or the list that was generated for a bundle. Default: true. */
  readonly discover?: boolean | DiscoveryList;
  /** Command-line arguments. Default: the process's. */
  readonly args?: readonly string[];
  /** Environment variables. Default: the process's. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** With `'SHOP'`, only `SHOP_*` variables set properties: `SHOP_MAIL_HOST` is `mail.host`. Placeholders see them all. */
  readonly envPrefix?: string;
  /** Whether to read settings files; `shared` leaves out `.env` and local ones. Default: true. */
  readonly files?: boolean | 'shared';
  /** Packages that discovery and conditions treat as not installed. */
  readonly absentPackages?: readonly string[];
  /** Loads starters and scanned files. Under a module system other than Node's, Jest's or Vitest's: `(url) => import(url)`. */
  readonly importModule?: (url: string) => Promise<unknown>;
  /** Whether `run` closes the container and ends the process on SIGINT and SIGTERM. Default: true. */
  readonly signals?: boolean;
  /** Milliseconds from a signal until the process ends, closed or not. Default: 30000. */
  readonly shutdownTimeout?: number;
}

type OwnOption = Exclude<keyof AppOptions, keyof ContainerOptions>;

const [, isFlag] = FLAG;
const [, isFunction] = FUNCTION;
const isGlobs = (value: unknown): boolean => value !== undefined && toArray(value).every(isText);
const isScanOptions = (value: unknown): boolean =>
  isRecord(value) &&
  isGlobs(value.include) &&
  Object.entries(value).every(([key, item]) => key === 'include' || (key === 'filter' && (!item || isFunction(item))));

const STRINGS: Rule = [
  'an array of strings',
  (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
];

const OWN_RULES: Record<OwnOption, Rule> = {
  root: ['a path or a file URL', (value) => isText(value) || (value instanceof URL && value.protocol === 'file:')],
  scan: ['a glob, an array of globs, or { include, filter }', (value) => isGlobs(value) || isScanOptions(value)],
  discover: ['true, false, or the default export of a generated list', (value) => isFlag(value) || isRecord(value)],
  args: STRINGS,
  env: ['an object', isRecord],
  envPrefix: ["the start of a variable's name, such as 'SHOP'", (value) => isText(value) && /^[a-z]\w*$/i.test(value)],
  files: ["true, false or 'shared'", (value) => isFlag(value) || value === 'shared'],
  absentPackages: STRINGS,
  importModule: FUNCTION,
  signals: FLAG,
  shutdownTimeout: [
    'a number of milliseconds, from 1 to 2147483647',
    (value) => typeof value === 'number' && value >= 1 && value < 2 ** 31,
  ],
};

// Core checks its own options. These are the ones that boot adds to, before core sees them.
const RULES: Rules = {
  ...OWN_RULES,
  beans: LIST,
  autoConfigurations: LIST,
  exclude: LIST,
  overrides: LIST,
  facts: LIST,
};

const isForBoot = (name: string): boolean =>
  Object.hasOwn(RULES, name) || nearMatches(name, Object.keys(OWN_RULES)).length > 0;

/** Throws for ill-typed options, and for misspellings of boot's own, which core could not correct. */
export function checkAppOptions(options: AppOptions): void {
  if (!isRecord(options) || typeof options.then === 'function') {
    const cure = 'Pass what defineApp returned, or an object such as { beans: [...] }.';
    refuse({ code: 'invalid-option', message: 'The options of the app are not a plain object.', cure });
  }
  const problems: Problem[] = [];
  const forBoot = Object.fromEntries(Object.entries(options).filter(([name]) => isForBoot(name)));
  checkOptions(forBoot, RULES, 'the app', (problem) => problems.push(problem));
  if (problems.length > 0) throw new AdzukiError(problems);
}

export function containerOptionsOf(options: AppOptions): ContainerOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !Object.hasOwn(OWN_RULES, name)));
}
