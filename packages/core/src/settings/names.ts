/** A property name, taken apart so that its spellings compare equal. */
export interface Name {
  /** The segments as written; a variable's in lower case. */
  readonly segments: readonly string[];
  /** All segments run together, in lower case and without dashes or underscores. */
  readonly flat: string;
  /** Where in `flat` each segment ends. */
  readonly ends: readonly number[];
  /** Spelled like `MAIL_SMTP_HOST`, where an underscore may part two segments or two words of one. */
  readonly variable: boolean;
}

/** Never empty: a segment that added nothing to a name would make it its own child. */
export const flatten = (segment: string): string => segment.toLowerCase().replace(/[-_]/g, '') || segment;

export const isIndex = (segment: string): boolean => /^\d+$/.test(segment);

export const isVariable = (text: string): boolean =>
  /^\w+$/.test(text) && (text.includes('_') || text === text.toUpperCase());

export function parseName(text: string): Name {
  if (isVariable(text)) return nameOf(text.toLowerCase().split('_').filter(Boolean), true);
  return nameOf(partsOf(text).map(withoutBrackets));
}

/** The parts of a dotted name. Brackets hold an index, or a map key that has dots of its own. */
export const partsOf = (text: string): string[] =>
  text.match(/\[[^\]]*\]|[^.[]+/g)?.filter((part) => part !== '[]') ?? [];

export const withoutBrackets = (part: string): string => (part[0] === '[' ? part.slice(1, -1) : part);

/** Whether a key reads as a dotted name. One that does not, such as `.js` or `ids[]`, is never taken apart. */
export const isDottedName = (key: string): boolean =>
  /^(?:[^.[\]]+|\[[^\]]+\])(?:\.[^.[\]]+|\.?\[[^\]]+\])*$/.test(key);

/** The name of what a nested document holds under a key or an index of `parent`. */
export function nestedName(parent: string, key: string | number): string {
  if (!parent) return String(key);
  if (typeof key === 'number' || !isDottedName(key)) return `${parent}[${key}]`;
  return key[0] === '[' ? parent + key : `${parent}.${key}`;
}

/** The name under which a bound key or index is spoken of. */
export const childName = (parent: string, key: string | number): string =>
  isIndex(String(key)) ? `${parent}[${key}]` : nestedName(parent, key);

export function nameOf(segments: readonly string[], variable = false): Name {
  let flat = '';
  const ends = segments.map((segment) => (flat += flatten(segment)).length);
  return { segments, flat, ends, variable };
}

/**
 * How many segments of `written` spell `wanted`, or -1 if they are parted differently. The caller knows that
 * `written.flat` starts with `wanted.flat` and has a segment end there.
 */
export function segmentsSpelling(wanted: Name, written: Name): number {
  const ends = written.ends.slice(0, written.ends.indexOf(wanted.flat.length) + 1);
  const wantedFits = wanted.variable || wanted.ends.every((end) => ends.includes(end));
  const writtenFits = written.variable || ends.every((end) => wanted.ends.includes(end));
  return wantedFits && writtenFits ? ends.length : -1;
}

/** Whether a name is another, or lies under it. Every name lies under the root. */
export const isAtOrUnder = (inner: Name, outer: Name): boolean =>
  outer.flat === '' || (inner.flat.startsWith(outer.flat) && inner.ends.includes(outer.flat.length));

/** The outermost list that a name leads into, if it has an index. */
export function outermostListOf({ segments, variable }: Name): Name | undefined {
  const at = segments.findIndex(isIndex);
  return at < 1 ? undefined : nameOf(segments.slice(0, at), variable);
}

/** The environment variable that sets a property. */
export function variableName(name: string): string {
  return parseName(name)
    .segments.join('_')
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/\W/g, '_')
    .toUpperCase();
}

/** A whole name with its parts run together, without what its spellings differ in. */
export const flatName = (name: string): string => name.toLowerCase().replace(/[-_.[\]]/g, '');
