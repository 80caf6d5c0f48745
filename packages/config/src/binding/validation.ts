import { messageOf } from '@adzuki/core';
import { isRecord } from '@adzuki/core/internal';
import type { StandardSchemaV1 } from '@standard-schema/spec';

type Path = readonly (string | number)[];

export interface Objection {
  readonly path: Path;
  readonly reason: string;
}

export type Verdict = { readonly value: unknown } | { readonly objections: readonly Objection[] } | 'asynchronous';

/** What a schema says of an input. A function of the schema that throws counts as an objection. */
export function validate(schema: StandardSchemaV1, input: unknown): Verdict {
  const outcome = attempt(schema, input);
  if (outcome === 'asynchronous' || !('thrown' in outcome)) return outcome;
  const throws = (part: unknown): boolean => 'thrown' in Object(attempt(schema, part));
  return { objections: [{ path: culpritIn(input, throws), reason: messageOf(outcome.thrown) }] };
}

function attempt(schema: StandardSchemaV1, input: unknown): Verdict | { readonly thrown: unknown } {
  try {
    const result = schema['~standard'].validate(input);
    if (!(result instanceof Promise))
      return result.issues ? { objections: result.issues.map(objectionOf) } : { value: result.value };
    result.catch(() => undefined);
    // zod answers an exception with a promise. Its own method throws that again, or says that the schema is asynchronous.
    (schema as { safeParse?(input: unknown): unknown }).safeParse?.(input);
    return 'asynchronous';
  } catch (thrown) {
    return /Promise during synchronous/.test(messageOf(thrown)) ? 'asynchronous' : { thrown };
  }
}

function objectionOf({ path = [], message }: StandardSchemaV1.Issue): Objection {
  const keys = Array.from(path, (step) => (typeof step === 'object' ? step.key : step));
  return { path: keys.map((key) => (typeof key === 'number' ? key : String(key))), reason: message };
}

/** The deepest part of a value that is enough to make the schema throw, when its siblings are left out. */
function culpritIn(value: unknown, throws: (value: unknown) => boolean): Path {
  const isList = Array.isArray(value);
  if (!(isList || isRecord(value)) || throws(isList ? [] : {})) return [];
  for (const [key, part] of isList ? value.entries() : Object.entries(value)) {
    const throwsAlone = (each: unknown): boolean => throws(isList ? [each] : { [key]: each });
    if (throwsAlone(part)) return [key, ...culpritIn(part, throwsAlone)];
  }
  return [];
}
