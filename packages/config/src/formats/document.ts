import type { Problem, PropertyEntry } from '@adzuki/core';
import type { EntryNotes } from '@adzuki/core/internal';
import { LIMITS } from '../limits.js';

/** The values of one document, each with its origin. */
export type Document = (PropertyEntry & { readonly origin: string })[];

/** Reads a file's text, whose lines end in `\n`. Its complaints never quote a value, which may be a secret. */
export type Format = (text: string, file: FileContext) => Document[];

/** Ends the reading of a file whose problem has been noted. */
export class Unreadable extends Error {}

/** The file that is being read: its name, its problems, and how much of its limits is used. */
export class FileContext {
  private values = 0;
  private characters = 0;

  constructor(
    readonly name: string,
    private readonly problems: Problem[],
  ) {}

  origin(line: number | undefined): string {
    return line === undefined ? this.name : `${this.name}:${line}`;
  }

  /** Notes a fault and reads on. `fault` completes a sentence that starts with the file and line. */
  complain(line: number | undefined, fault: string, cure: string, code = 'malformed-file'): void {
    this.problems.push({ code, message: `${this.origin(line)} ${fault}.`, cure });
  }

  refuse(line: number | undefined, fault: string, cure: string, code?: string): never {
    this.complain(line, fault, cure, code);
    throw new Unreadable();
  }

  exceeds(line: number | undefined, limit: string): never {
    const cure = 'Check that this is the right file. Keep bulk data in a file of its own, and set its path here.';
    this.refuse(line, `is past the limit of ${limit}`, cure, 'file-limit');
  }

  tooDeep(line: number | undefined): never {
    this.exceeds(line, `${LIMITS.depth} levels of nesting`);
  }

  /** Counts one value, object or list against the limits. */
  count(line: number | undefined, name: string, value = ''): void {
    if (++this.values > LIMITS.values) this.exceeds(line, `${LIMITS.values} values`);
    if ((this.characters += value.length) > LIMITS.characters) this.exceeds(line, `${LIMITS.characters} characters`);
    if (name.length > LIMITS.nameLength) this.exceeds(line, `${LIMITS.nameLength} characters in a name`);
    if (name.split(/[.[]/).length > LIMITS.depth) this.tooDeep(line);
  }

  entry(line: number | undefined, name: string, value: string, notes?: EntryNotes): Document[number] {
    this.count(line, name, value);
    return { name, value, origin: this.origin(line), '~notes': notes };
  }
}
