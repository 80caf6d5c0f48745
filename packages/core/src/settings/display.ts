import type { Entry } from './entry.js';
import { nameOf } from './names.js';
import { expand } from './placeholders.js';
import { embeddedSecrets, MASK, maskEmbedded, masking } from './secrets.js';
import type { Store } from './store.js';

/** A value with its placeholders filled in, and the entries that filled them. */
interface Expanded {
  readonly text: string;
  readonly used: ReadonlyMap<Entry, string>;
}

/** A value whose placeholders cannot be filled is kept as written: a listing must not fail for one bad entry. */
export function expandOrKeep(entry: Entry, store: Store): Expanded {
  const used = new Map<Entry, string>();
  try {
    return { text: expand(entry, store, (each, text) => used.set(each, text)), used };
  } catch {
    return { text: entry.value, used };
  }
}

/** Shows values and other text without their secrets. It holds for as long as no value and no mark changes. */
export class Display {
  private usedAsSecret: Set<Entry> | undefined;
  private mask: ((text: string) => string) | undefined;

  constructor(private readonly store: Store) {}

  show(entry: Entry): string {
    const expanded = expandOrKeep(entry, this.store);
    if (expanded.text === '' || entry.notes.form === 'object') return expanded.text;
    const isSecret = this.holdsSecret(entry, expanded);
    return isSecret || (entry.within && this.show(entry.within) === MASK) ? MASK : maskEmbedded(expanded.text);
  }

  redact(text: string): string {
    this.mask ??= masking(this.store.findAny(nameOf([])).flatMap(({ entry }) => this.secretsIn(entry)));
    return this.mask(text);
  }

  private secretsIn(entry: Entry): string[] {
    const expanded = expandOrKeep(entry, this.store);
    return [...(this.holdsSecret(entry, expanded) ? [expanded.text.trim()] : []), ...embeddedSecrets(expanded.text)];
  }

  private holdsSecret(entry: Entry, { used }: Expanded): boolean {
    this.usedAsSecret ??= this.secretsByUse();
    return [entry, ...used.keys()].some((each) => this.usedAsSecret!.has(each) || this.store.isSecret(each));
  }

  /** The entries that are secret by where they are used: in a secret, or as the password of a URL. */
  private secretsByUse(): Set<Entry> {
    const secrets = new Set<Entry>();
    for (const template of this.store.layers.flatMap(({ layer }) => layer.contents.templates)) {
      const { text, used } = expandOrKeep(template, this.store);
      const isSecret = this.store.isSecret(template);
      const embedded = embeddedSecrets(text);
      for (const [entry, value] of used) if (isSecret || embedded.includes(value)) secrets.add(entry);
    }
    // A variable with the prefix is stored twice: under its own name, and under the name that it sets.
    const spellings = new Set(Array.from(secrets, ({ written, notes }) => notes.variable ?? written));
    const isTwin = ({ notes }: Entry): boolean => notes.variable !== undefined && spellings.has(notes.variable);
    for (const { entry } of this.store.findAny(nameOf([]), Infinity, isTwin)) secrets.add(entry);
    return secrets;
  }
}
