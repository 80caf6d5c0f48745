import { type Name, parseName, type PropertyQuestion } from '@adzuki/core/internal';
import { isSameProperty } from './names.js';
import type { Trial } from './planner.js';

/** A property that conditions ask about, under any of its spellings. */
export interface AskedProperty {
  /** The spelling for flags. */
  readonly written: string;
  readonly name: Name;
  readonly questions: PropertyQuestion[];
}

export function groupBySpelling(questions: readonly PropertyQuestion[]): AskedProperty[] {
  const spelled = questions.map((question) => ({ question, name: parseName(question.name) }));
  // MAIL_SMTP_HOST spells both mail.smtp-host and mail.smtp.host, so it must not be what joins them.
  spelled.sort((a, b) => Number(a.name.variable) - Number(b.name.variable));
  const byFlatName = new Map<string, AskedProperty[]>();
  for (const { question, name } of spelled) {
    const alike = byFlatName.get(name.flat) ?? [];
    const same = alike.find((property) => isSameProperty(property.name, name));
    if (same) same.questions.push(question);
    else byFlatName.set(name.flat, [...alike, { written: question.name, name, questions: [question] }]);
  }
  return [...byFlatName.values()].flat();
}

/** Whether `--set` can have a name: an argument's has no space or equals sign, and no dash in front. */
export const fitsArgument = ({ written }: AskedProperty): boolean => /^[^=\s-][^=\s]*$/.test(written);

/** Whether an argument or the option `properties` gives a property, so that no further flag changes it. */
export function isPinned({ name }: AskedProperty, { plan, sources }: Trial): boolean {
  const rank = sources.findLastIndex((source) => source.name === 'arguments');
  const pinning = sources.slice(0, rank + 1);
  return plan.environment.store
    .find(name)
    .some(({ entry }) => pinning.includes(entry.source) && entry.notes.form !== 'object');
}

/** A property's value in the app's own settings, as text; `undefined` if it is no single value. */
export function presentValueOf({ written }: AskedProperty, { plan }: Trial): string | undefined {
  try {
    return plan.context.environment.get(written, { default: '' });
  } catch {
    return undefined;
  }
}
