import type { Setting } from '@adzuki/core';
import { type AppFlags, ask } from '../questions/ask.js';
import { paint, print, withPrintableStrings } from '../support/terminal.js';

export async function env(prefix: string | undefined, flags: AppFlags & { readonly all?: boolean }): Promise<void> {
  print(await ask(flags, 'settings', prefix ?? '', flags.all ?? false), flags, (data) => {
    const { profiles, settings } = withPrintableStrings(data);
    return `Profiles: ${profiles.join(', ')}\n\n${settings.map(formatSetting).join('\n') || 'Nothing is set. Defaults in code apply, and `adzuki schema` lists them.'}`;
  });
}

function formatSetting({ name, value, origin, hides }: Setting): string {
  const shown = (text: string): string => (text === '' || text !== text.trim() ? `"${text}"` : text);
  return [
    `${paint('bold', name)} = ${shown(value)}  ${paint('dim', `(${origin})`)}`,
    ...hides.map((hidden) => paint('dim', `  hides ${shown(hidden.value)}  (${hidden.origin})`)),
  ].join('\n');
}
