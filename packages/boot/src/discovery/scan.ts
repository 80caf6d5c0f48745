import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { bean, type Class, type Definition, describeSource, type Source } from '@adzuki/core';
import { type Complain, isRecord, reasonOf, replacesDecoratedClass, SEE_CAUSE, toArray } from '@adzuki/core/internal';
import type { ScanOptions } from '../app/discovery-options.js';
import { entryScript } from '../app/root.js';
import { type Exported, exportsOf, type ImportModule } from './modules.js';

/** An export that scanning took, and what is registered for it. */
export interface Scanned extends Exported {
  readonly source: Source;
}

type Scan = string | readonly string[] | ScanOptions | undefined;

export const globsOf = (scan: Scan): readonly string[] =>
  toArray(isRecord(scan) ? (scan as ScanOptions).include : (scan as string | undefined));

const isModuleFile = (file: string): boolean => /\.[cm]?[jt]sx?$/.test(file) && !/\.d\.[cm]?ts$/.test(file);

/** Loads the files that the globs match, in the order of their paths, and takes their beans. */
export async function scanFiles(
  { scan, importModule }: { readonly scan?: Scan; readonly importModule?: ImportModule },
  root: string,
  callerOfRun: string | undefined,
  complain: Complain,
): Promise<Scanned[]> {
  const scanned = new Map<unknown, Scanned | undefined>();
  const waiting = [entryScript(), callerOfRun];
  for (const path of await matchFiles(globsOf(scan), root, complain)) {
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

async function matchFiles(globs: readonly string[], root: string, complain: Complain): Promise<string[]> {
  if (globs.length === 0) return [];
  const { glob } = await import('tinyglobby');
  const negated = globs.filter((each) => each.startsWith('!'));
  const files = new Set<string>();
  for (const pattern of globs.filter((each) => !negated.includes(each))) {
    const ignore = pattern.includes('node_modules') ? [] : ['**/node_modules/**'];
    const matched = (await glob([pattern, ...negated], { cwd: root, ignore })).filter(isModuleFile);
    for (const file of matched) files.add(file);
    if (matched.length > 0) continue;
    complain({
      code: 'empty-scan',
      message: `The glob ${pattern}, in the option scan, matches no module.`,
      details: { Root: [root] },
      cure: 'Write it from the root, with forward slashes, for the files that run: compiled ones, if the app is compiled.',
    });
  }
  return [...files].sort();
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
