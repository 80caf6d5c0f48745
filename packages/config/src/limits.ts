/** What one file may hold. Each is far above real use, and low enough that a file past it is refused at once. */
export const LIMITS = {
  megabytes: 5,
  /** Levels of objects and lists, or parts of a dotted name. */
  depth: 64,
  nameLength: 1000,
  /** Values, objects and lists, with aliases expanded. */
  values: 100_000,
  /** Characters in all values, with aliases expanded. */
  characters: 20_000_000,
} as const;
