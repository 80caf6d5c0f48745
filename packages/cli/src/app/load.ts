import { dirname, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type AppOptions, isApp } from '@adzuki/boot';
import { definedIn, packageFolderOf } from '@adzuki/boot/internal';
import { loadProperties } from '@adzuki/config';
import { AdzukiError, messageOf } from '@adzuki/core';
import { didYouMean, LayeredEnvironment } from '@adzuki/core/internal';
import { installLoader } from '../loader/install.js';
import { refuse } from '../support/failure.js';
import { currentPackage } from './entry.js';

/** Which app to load. */
export interface AppRequest {
  /** Without one, the app is the current package's starters and settings alone. */
  readonly entry?: string;
  readonly exportName?: string;
  /** Arguments for the app, as `--name=value`. */
  readonly args: readonly string[];
  /** The file that is being generated. */
  readonly list?: string;
}

/** What importing a module came to: its exports, or a call of `run`, which never returns. */
type Imported = { readonly namespace: Record<string, unknown> } | { readonly ran: AppOptions };

let onRun: ((options: AppOptions) => void) | undefined;
const imports = new Map<string, Promise<Imported>>();

function importUntilRun(url: string): Promise<Imported> {
  const start = (): Promise<Imported> =>
    new Promise((resolve, reject) => {
      onRun = (ran) => resolve({ ran });
      import(url).then((namespace: Record<string, unknown>) => resolve({ namespace }), reject);
    });
  return imports.get(url) ?? imports.set(url, start()).get(url)!;
}

async function importModule(url: string): Promise<unknown> {
  const imported = await importUntilRun(url);
  if ('ran' in imported) throw new Error('it calls run, so it must be left out');
  return imported.namespace;
}

/** Imports an app without starting it, even if its module calls `run`. Call it once in a process. */
export async function loadApp({ entry, exportName, args, list }: AppRequest): Promise<AppOptions> {
  installLoader({ list }, (options = {}) => new Promise(() => onRun?.(options)));
  if (entry === undefined) return { root: currentPackage(), importModule };
  const folder = packageFolderOf(dirname(entry)) ?? dirname(entry);
  const file = relative('.', entry);
  const imported = await importUntilRun(pathToFileURL(entry).href).catch((cause: unknown) => {
    if (cause instanceof AdzukiError) throw cause;
    const message = `Importing ${file} failed: ${redact(messageOf(cause), folder, args)}`;
    throw new AdzukiError([{ code: 'app-failed', message, cause }]);
  });
  if ('ran' in imported && exportName !== undefined) {
    const cure = 'Leave --export out to take the app that it runs, or give --app the module that defines the app.';
    refuse({ code: 'app-not-exported', message: `${file} calls run, so its exports cannot be read.`, cure });
  }
  const app = 'ran' in imported ? imported.ran : chooseExport(imported.namespace, exportName, file);
  // Plain options start from the script that Node runs, which here is not the app's.
  return definedIn({ ...app, importModule }, entry);
}

function chooseExport(namespace: Record<string, unknown>, name: string | undefined, file: string): AppOptions {
  // The exports of CommonJS are the members of its default export.
  const exports = isApp(namespace.default) ? namespace : { ...namespace, ...(Object(namespace.default) as object) };
  const apps = Object.keys(exports).filter((each) => each !== 'module.exports' && isApp(exports[each]));
  const isOnly = new Set(apps.map((each) => exports[each])).size === 1;
  const chosen = name ?? (isOnly ? apps[0]! : 'default');
  if (apps.includes(chosen)) return exports[chosen] as AppOptions;
  if (apps.length === 0) {
    const cure = 'Write export default defineApp({ ... }) there, or give --app the module that does.';
    return refuse({ code: 'app-not-exported', message: `${file} exports no app.`, cure });
  }
  return refuse({
    code: 'app-not-exported',
    message: name === undefined ? `${file} exports several apps.` : `${file} exports no app called ${name}.`,
    details: { Apps: apps },
    cure: didYouMean(name ?? '', apps) ?? 'Choose one with --export.',
  });
}

/** Masks secrets in what a module threw before there was an app to say where its settings are. */
function redact(text: string, root: string, args: readonly string[]): string {
  const redactWith = (files: boolean): string =>
    LayeredEnvironment.over(loadProperties({ root, args, files })).redact(text);
  try {
    return redactWith(true);
  } catch {
    return redactWith(false);
  }
}
