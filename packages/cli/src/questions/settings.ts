import type { Plan, Setting } from '@adzuki/core';
import { didYouMean, flatName } from '@adzuki/core/internal';
import type { Subject } from '../app/subject.js';
import { knownProperties } from '../lints/settings.js';
import { refuse } from '../support/failure.js';

interface Settings {
  readonly profiles: readonly string[];
  readonly settings: readonly Setting[];
}

/** The name of the source that holds the process's variables. */
const PROCESS = 'environment';

/** The settings under a prefix. Unless there is one, or `all`, variables that the app has no use for are left out. */
export function settingsOf(
  { config }: Subject,
  plan: Plan,
  { prefix, all }: { readonly prefix: string; readonly all: boolean },
): Settings {
  const { environment } = plan;
  const known = knownProperties(config, plan);
  const spellings = new Map(known.map((name) => [flatName(name), name]));
  const used = new Set(known.flatMap((name) => environment.describe(name.split('.*')[0]).map(({ origin }) => origin)));
  const isStray = (setting: Setting): boolean => [setting, ...setting.hides].every(({ source }) => source === PROCESS);
  const select = (under: string): Setting[] =>
    environment
      .describe(under)
      .filter((setting) => all || under !== '' || !isStray(setting) || used.has(setting.origin))
      .map((each) => (isStray(each) ? { ...each, name: spellings.get(flatName(each.name)) ?? each.name } : each))
      .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));

  const settings = select(prefix);
  if (settings.length === 0 && prefix !== '') {
    const prefixes = [...known, ...select('').map(({ name }) => name)].flatMap(prefixesOf);
    const cure = didYouMean(prefix, prefixes) ?? 'Leave the prefix out to list every setting.';
    const isKnown = prefixes.some((each) => flatName(each) === flatName(prefix));
    if (!isKnown) refuse({ code: 'unknown-name', message: `No property is at or under ${prefix}.`, cure });
  }
  return { profiles: environment.profiles, settings };
}

const prefixesOf = (name: string): string[] => name.split('.').map((_, i, parts) => parts.slice(0, i + 1).join('.'));
