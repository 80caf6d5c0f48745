// Which entry fills a placeholder.
import { type Entry, isExact } from './entry.js';
import { type Name, parseName, segmentsSpelling, variableName } from './names.js';
import type { Store } from './store.js';

/** The entry for a placeholder's name in the value of `holder`, if there is one. */
export function entryFor(written: string, holder: Entry, store: Store): Entry | undefined {
  const name = parseName(written);
  const visible = new Set(store.findVisible(name).map(({ entry }) => entry));
  // A placeholder also sees the variables that set no property; a service link, only by its own spelling.
  const isSeen = (entry: Entry): boolean => visible.has(entry) || entry.notes.sets === 'nothing';
  const mayFill = (entry: Entry): boolean => !spellsSameProperty(entry, holder) || isVariableFor(entry, holder, name);
  const entries = store
    .findAny(name, Infinity, (entry) => isSeen(entry) && entry.notes.form !== 'object' && mayFill(entry))
    .filter(isExact)
    .map(({ entry }) => entry);
  const exact = entries.find((entry) => entry.written === written && entry.notes.variable === undefined);
  if (name.variable) return exact ?? relaxedFor(written, name, entries);

  // A property's name means the value in force, whichever source gives that.
  const setting = entries.filter((entry) => visible.has(entry));
  if (!exact) return setting[0] ?? entries[0];
  return setting.find((entry) => !isOtherWord(entry, name, written)) ?? exact;
}

/** HOSTNAME spells `host-name`, but is the machine's. */
function isOtherWord(entry: Entry, name: Name, written: string): boolean {
  const isTopLevelVariable = name.segments.length === 1 && entry.name.variable;
  return isTopLevelVariable && entry.written.toUpperCase() !== variableName(written);
}

const spellsSameProperty = ({ name }: Entry, holder: Entry): boolean =>
  name.flat === holder.name.flat && segmentsSpelling(holder.name, name) >= 0;

/** In `mail.host: ${MAIL_HOST}` the variable is meant, though it also spells the property that is being defined. */
const isVariableFor = (entry: Entry, holder: Entry, wanted: Name): boolean =>
  wanted.variable && entry.name.variable && entry.written !== holder.written;

function relaxedFor(written: string, name: Name, entries: readonly Entry[]): Entry | undefined {
  const hasSameWords = (entry: Entry): boolean => variableName(entry.written) === variableName(written);
  const entry = entries.find(hasSameWords) ?? entries[0];
  const asksForSame = (other: string): boolean => parseName(other).flat === name.flat;
  const forwards =
    entry && !entry.source.literal && entry.value.match(/(?<=\$\{\s*)\w+(?=\s*[:}])/g)?.some(asksForSame);
  return forwards ? undefined : entry;
}
