import type { Name } from './names.js';
import type { PropertySource } from './source.js';

/** One stored value. */
export interface Entry {
  readonly written: string;
  readonly name: Name;
  readonly value: string;
  readonly origin: string;
  readonly flag: boolean | undefined;
  readonly source: PropertySource;
}

/** An entry at or under the name that was asked for, with the segments that lie below that name. */
export interface Hit {
  readonly entry: Entry;
  readonly below: readonly string[];
}
