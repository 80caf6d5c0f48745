import { listOf, nearMatches } from '../../model/errors/wording.js';
import type { Problem } from '../../model/problem.js';
import { NONE } from '../../model/values.js';
import type { BeanPlan } from '../../plan/plan-beans.js';
import type { Entry } from '../../settings/entry.js';
import { flatName, parseName } from '../../settings/names.js';

const RESERVED = [
  'adzuki.profiles.active',
  'adzuki.profiles.include',
  'adzuki.profiles.default',
  'adzuki.profiles.group',
  'adzuki.profiles.exclusive',
  'adzuki.autoconfigure.exclude',
  'adzuki.config.import',
  'adzuki.cloud-platform',
  'adzuki.debug',
];

/** `${A:-b}` and its kin, unless the default is a number. */
const SHELL_FORM = /(?<!\\)\$\{(\w+):([-+](?!\.?\d)|\?)/;

/** Warns of settings that are not read as their author probably meant. */
export function warnOfOddSettings(plan: BeanPlan): void {
  const { environment, context } = plan;
  const layer = environment.ownLayer;
  for (const entry of layer.contents.templates) {
    const [, name, operator] = (!entry.notes.isShell && SHELL_FORM.exec(entry.value)) || NONE;
    if (name) context.diagnostics.warn(shellForm(entry, environment.store.isSecret(entry) ? 'NAME' : name, operator!));
  }
  const reserved = layer
    .entriesUnder('adzuki')
    .filter(({ notes }) => notes.sets === undefined && notes.form !== 'object');
  if (reserved.length === 0) return;
  const asked = [...RESERVED, ...plan.propertiesRead.keys()].filter((name) => flatName(name).startsWith('adzuki'));
  const known = new Set(asked.flatMap((name) => environment.store.find(parseName(name)).map(({ entry }) => entry)));
  for (const entry of reserved) {
    const warning = known.has(entry) || entry.value === '' ? undefined : unknownReserved(entry);
    if (warning) context.diagnostics.warn(warning);
  }
}

function shellForm({ written, origin }: Entry, name: string, operator: string): Problem {
  return {
    code: 'shell-placeholder',
    message: `The property ${written} (${origin}) has \${${name}:${operator}...}, whose default starts with ${operator}. Only in .env is that the shell's form.`,
    cure: `Write \${${name}:default}, or \${${name}} to require it. If the ${operator} is meant, take the default from another property.`,
  };
}

function unknownReserved({ name, written, origin }: Entry): Problem | undefined {
  const spellings = new Map(RESERVED.map((each) => [flatName(each).slice('adzuki'.length), each]));
  const given = name.flat.slice('adzuki'.length).replace(/\d+$/, '');
  const startsAlike = [...spellings.keys()].filter((each) => given.length >= 4 && each.startsWith(given));
  const near = [...new Set([...nearMatches(given, spellings.keys()), ...startsAlike])].map((each) =>
    spellings.get(each)!,
  );
  // The app's own scripts may have variables that start so.
  if (name.variable && near.length === 0 && !/^(profile|config|autoconfig)/.test(given)) return undefined;
  return {
    code: 'unknown-property',
    message: `The property ${written} (${origin}) is not known.`,
    cure: near.length > 0 ? `Did you mean ${listOf(near, 'or')}?` : `Under adzuki are: ${RESERVED.join(', ')}.`,
  };
}
