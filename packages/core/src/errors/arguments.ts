import type { Problem } from '../types/problem.js';

/** The problem for a call with more than `most` arguments, the rest of which would be ignored. */
export function surplusArguments(
  name: string,
  args: readonly unknown[],
  most: number,
): Omit<Problem, 'code'> | undefined {
  const given = isCallFromMap(args) ? 1 : args.findLastIndex((arg) => arg !== undefined) + 1;
  if (given <= most) return undefined;
  const allowed = ['no argument', 'one argument'][most] ?? `at most ${most} arguments`;
  return {
    message: `${name} takes ${allowed}, but was given ${given}.`,
    cure: `Remove ${most === 0 ? 'it' : 'the rest'}, which would be ignored.`,
  };
}

/** `names.map(onProfile)` adds an index and the array, which nobody meant as arguments. */
function isCallFromMap([item, index, array]: readonly unknown[]): boolean {
  return typeof index === 'number' && Array.isArray(array) && array[index] === item;
}
