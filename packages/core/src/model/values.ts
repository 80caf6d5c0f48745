export type Callable = (...args: unknown[]) => unknown;

/** The empty list that everything shares, so that the common case allocates nothing. */
export const NONE: readonly never[] = [];

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** An object that is no array. */
export const isRecord = (value: unknown): value is Record<string, unknown> => isObject(value) && !Array.isArray(value);

/** A string that is not empty. */
export const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';

export function toArray<T>(value: T | readonly T[] | undefined): readonly T[] {
  if (value === undefined) return NONE;
  return Array.isArray(value) ? value : [value as T];
}

/** Adds to a list that is made on first need. */
export function appended<T>(list: T[] | undefined, item: T): T[] {
  if (!list) return [item];
  list.push(item);
  return list;
}

/** An array to be filled. `Array.from` is several times slower. */
// oxlint-disable-next-line unicorn/no-new-array -- the argument is a length
export const arrayOfLength = <T = unknown>(length: number): T[] => new Array<T>(length);
