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
