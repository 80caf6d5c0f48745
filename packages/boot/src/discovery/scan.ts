import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { bean, type Class, type Definition, describeSource, type Source } from '@adzuki/core';
import { type Complain, isRecord, reasonOf, replacesDecoratedClass, SEE_CAUSE, toArray } from '@adzuki/core/internal';
import { modulesOf } from '../app/app.js';
import type { ScanOptions } from '../app/discovery-options.js';
import type { AppOptions } from '../app/options.js';
import { entryScript } from '../app/root.js';
import { matchModules } from './match-modules.js';
import { type Exported, exportsOf } from './modules.js';

/** An export that scanning took, and what is registered for it. */
export interface Scanned extends Exported {
  readonly source: Source;
}

type Scan = string | readonly string[] | ScanOptions | undefined;

export const globsOf = (scan: Scan): readonly string[] =>
  toArray(isRecord(scan) ? (scan as ScanOptions).include : (scan as string | undefined));

/** Loads the files that the globs match, in the order of their paths, and takes their beans. */
export async function scanFiles(
  app: AppOptions,
  root: string,
  callerOfRun: string | undefined,
  complain: Complain,
): Promise<Scanned[]> {
  const { scan, importModule } = app;
  const scanned = new Map<unknown, Scanned | undefined>();
  const waiting = [entryScript(), callerOfRun];
  for (const path of await matchModules(globsOf(scan), root, modulesOf(app, callerOfRun), complain)) {
    const file = join(root, path);
    // Importing the script that is waiting for this scan would never end, and a test would start the app with it.
    if (waiting.includes(realpathSync(file))) {
      const message = `The option scan matches ${path}, the script that starts the app.`;
      complain({ code: 'scan-includes-entry', message, cure: `Add '!${path}' to the globs.` });
      continue;
    }
    try {
      for (const exported of await exportsOf(file, importModule)) {
        if (scanned.has(exported.value)) continue;
        const isReplaced = replacesDecoratedClass(exported.value, exported.exportPath.at(-1)!);
        const source = isReplaced ? (exported.value as Class) : sourceFor(exported.value, scan);
        scanned.set(exported.value, source && { ...exported, source });
      }
    } catch (cause) {
      complain({ code: 'scan-failed', message: `Scanning ${path} failed: ${reasonOf(cause)}`, cure: SEE_CAUSE, cause });
    }
  }
  return [...scanned.values()].filter((each) => each !== undefined);
}

/** What to register for an exported value, if anything. */
export function sourceFor(value: unknown, scan: Scan): Source | undefined {
  if (describeSource(value)) return value as Class | Definition;
  const filter = isRecord(scan) ? (scan as ScanOptions).filter : undefined;
  if (!filter || typeof value !== 'function' || !value.prototype) return undefined;
  const type = value as new () => unknown;
  const answer = filter(type);
  if (!answer) return undefined;
  if (answer === true) return bean({ useClass: type });
  if (describeSource(answer)) return answer;
  throw new TypeError(`the filter's answer for ${type.name} is neither a boolean nor a definition`);
}
