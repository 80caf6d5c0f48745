import type { Problem } from '../problem.js';
import { isObject } from '../values.js';

/**
 * The problem for a call with more than `most` arguments, the rest of which would be ignored. `yieldsValue` is for a
 * function after whose argument a number would be meant as a default.
 */
export function surplusArguments(
  name: string,
  args: readonly unknown[],
  most: number,
  yieldsValue = false,
): Omit<Problem, 'code'> | undefined {
  const isCallback = isCallFromMap(args) || (!yieldsValue && isCallWithIndex(args));
  const given = isCallback ? 1 : args.findLastIndex((arg) => arg !== undefined) + 1;
  if (given <= most) return undefined;
  const allowed = ['no argument', 'one argument'][most] ?? `at most ${most} arguments`;
  return {
    message: `${name} takes ${allowed}, but was given ${given}.`,
    cure: `Remove ${most === 0 ? 'it' : 'the rest'}, which would be ignored.`,
  };
}

/** `names.map(onProfile)` adds an index and the collection, which nobody meant as arguments. */
function isCallFromMap([item, index, collection]: readonly unknown[]): boolean {
  const isIndex = typeof index === 'number' || typeof index === 'string';
  return isIndex && isObject(collection) && collection[index] === item;
}

/** `Array.from(names, onProfile)` and an iterator's `map` add the index alone. */
function isCallWithIndex(args: readonly unknown[]): boolean {
  const [item, index] = args;
  return args.length === 2 && Number.isInteger(index) && typeof item !== 'number';
}
