// What `check` warns of besides the plan's own warnings: things that a start passes over without a word.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { nearMatches, type Plan, type Problem } from '@adzuki/core';
import { flatName } from '@adzuki/core/internal';
import type { Subject } from '../app/subject.js';
import { leavesOf } from '../schema/leaves.js';

/** The properties that a binding declares or that the plan asked for. */
export function knownProperties(config: Subject['config'], plan: Plan): string[] {
  const read = [...plan.propertiesRead.keys()];
  try {
    return [...read, ...leavesOf(config.propertiesSchema(plan)).map(({ name }) => name)];
  } catch {
    // A faulty binding, perhaps a skipped one, must not hide the rest. What active ones read is known anyway.
    return read;
  }
}

/** Settings that nothing is known to read, and that are nearly one that something does. Any other may be read at run time. */
export function misspeltSettings({ config }: Subject, plan: Plan): Problem[] {
  const known = knownProperties(config, plan);
  const { environment, report } = plan;
  const used = new Set(
    known.flatMap((name) => environment.describe(name.split('.*')[0]).map((each) => flatName(each.name))),
  );
  return environment.describe().flatMap(({ name, origin, source }) => {
    const isWarnedOf = report.warnings.some(({ message }) => message.includes(name));
    if (source === 'environment' || source.startsWith('defaults of') || used.has(flatName(name)) || isWarnedOf)
      return [];
    const ours = name.replace(/^spring\./, 'adzuki.');
    const meant = known.includes(ours) ? ours : nearMatches(ours, known)[0];
    if (meant === undefined || meant === name) return [];
    return {
      code: 'unknown-property',
      message: `Nothing is known to read ${name} (${origin}).`,
      cure: `Did you mean ${meant}?`,
    };
  });
}

type Manifest = Partial<
  Record<'dependencies' | 'peerDependencies' | 'optionalDependencies' | 'devDependencies' | 'adzuki', object>
>;

const manifestAt = (folder: string): Manifest | undefined =>
  existsSync(join(folder, 'package.json'))
    ? (JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8').trim()) as Manifest)
    : undefined;

/** Starters that are installed for development only, and so are not discovered. */
export function ignoredStarters(root: string, { report }: Plan): Problem[] {
  const { devDependencies, dependencies, peerDependencies, optionalDependencies } = manifestAt(root) ?? {};
  const atRunTime = { ...dependencies, ...peerDependencies, ...optionalDependencies };
  const folders = createRequire(join(root, 'package.json')).resolve.paths('any') ?? [];
  const isStarter = (name: string): boolean =>
    folders.map((folder) => manifestAt(join(folder, name))).find(Boolean)?.adzuki !== undefined;
  return Object.keys(devDependencies ?? {})
    .filter(
      (name) => !(name in atRunTime) && !report.configurations.some((each) => each.package === name) && isStarter(name),
    )
    .map((name) => ({
      code: 'ignored-starter',
      message: `The starter ${name} is only in devDependencies, so its defaults are not used.`,
      cure: 'If the app should have them, move it to dependencies.',
    }));
}
