import { AdzukiError, type Problem } from '@adzuki/core';

/** Takes note of a problem and carries on, so that one run finds them all. */
export type Complain = (problem: Problem) => void;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';

export const toArray = <T>(value: T | readonly T[] | undefined): readonly T[] =>
  value === undefined ? [] : Array.isArray(value) ? value : [value as T];

export function fail(problem: Problem): never {
  throw new AdzukiError([problem]);
}

/** The message of anything thrown, as the end of a sentence. */
export function reasonOf(thrown: unknown): string {
  const message = isObject(thrown) ? thrown.message : String(thrown);
  const text = isText(message) ? message.trim() : 'an error with no message';
  return /[.!?]$/.test(text) ? text : `${text}.`;
}

export const SEE_CAUSE = 'The original error, with its stack, is in cause.';
