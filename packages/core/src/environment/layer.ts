import type { Entry, Hit } from './entry.js';
import { type Name, parseName, segmentsSpelling } from './names.js';
import { isSecret } from './secrets.js';
import type { PropertySource } from './source.js';

/** Sources in rank order, indexed so that a look-up costs the same however many there are. */
export class Layer {
  /** Every entry under each prefix of its flat name, highest rank first. The empty prefix has them all. */
  private byPrefix = new Map<string, Entry[]>();
  /** The entries whose placeholders may draw in a secret from a harmless name, as `password: ${DB}` does. */
  secretTemplates: Entry[] = [];

  /** The profiles that its sources have files or documents for. */
  readonly profiles: readonly string[];

  constructor(sources: readonly PropertySource[]) {
    this.profiles = sources.flatMap((source) => source['~profiles'] ?? []);
    for (const source of sources) {
      const entries = new Map<string, Entry>();
      for (const { name: written, value, origin = source.name, flag } of source.entries) {
        const name = parseName(written);
        if (name.flat) entries.set(`${name.flat} ${name.ends.join()}`, { written, name, value, origin, flag, source });
      }
      for (const entry of entries.values()) {
        const isTemplate = !source.literal && entry.value.includes('${');
        if (isTemplate && (/[@=]/.test(entry.value) || isSecret(entry))) this.secretTemplates.push(entry);
        for (const end of new Set([0, ...entry.name.ends])) {
          const prefix = entry.name.flat.slice(0, end);
          const known = this.byPrefix.get(prefix);
          if (known) known.push(entry);
          else this.byPrefix.set(prefix, [entry]);
        }
      }
    }
  }

  /** Trades contents with another layer. Views and child environments hold this one, and so see a reload. */
  swap(other: Layer): void {
    [this.byPrefix, other.byPrefix] = [other.byPrefix, this.byPrefix];
    [this.secretTemplates, other.secretTemplates] = [other.secretTemplates, this.secretTemplates];
  }

  collect(name: Name, hits: Hit[], limit: number, visible?: (source: PropertySource) => boolean): void {
    for (const entry of this.byPrefix.get(name.flat) ?? []) {
      if (hits.length >= limit) return;
      if (visible && !visible(entry.source)) continue;
      const used = name.flat ? segmentsSpelling(name, entry.name) : 0;
      if (used >= 0) hits.push({ entry, below: entry.name.segments.slice(used) });
    }
  }
}
