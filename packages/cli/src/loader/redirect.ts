import { existsSync, realpathSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { isTypeScript, resolveSource, sourceBehind } from './typescript.js';

/** What the hooks for `import` and for `require` are told. */
export interface LoaderSettings {
  /** The file that is being generated. It stands for `true`, so an app that imports it loads while it is absent or stale. */
  readonly list?: string;
}

/** The global function that takes the place of boot's `run`. */
export const RUN = 'adzuki.cli.run';

export const BOOT = '@adzuki/boot';

const withoutExtension = (file: string): string => file.replace(/\.[cm]?[jt]s$/, '');

/** The file to load for a specifier, where Node would not find it by itself. */
export function redirect(specifier: string, importer: string, { list }: LoaderSettings): string | undefined {
  const path = specifier.startsWith('.') ? resolve(dirname(importer), specifier) : undefined;
  if (path && list && withoutExtension(path) === withoutExtension(list)) return list;
  const isOwn = !importer.split(sep).includes('node_modules');
  const isUnbuilt = isOwn && path !== undefined && /\.[cm]?js$/.test(path) && !existsSync(path);
  const source = isTypeScript(importer) || isUnbuilt ? resolveSource(specifier, importer) : undefined;
  return source && realpathSync(source);
}

/** A module and its compiled copy have different classes, so a plan of both would be wrong. */
export function rejectSecondCopy(file: string): void {
  const source = sourceBehind(file);
  if (source === undefined) return;
  const [copy, original] = [relative('.', file), relative('.', source)];
  throw new Error(`${copy} is compiled from ${original}, which is loaded too. Give --app the compiled module.`);
}
