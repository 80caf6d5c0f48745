import type { JsonSchema } from '@adzuki/config';

/** One property that takes a value. `*` in its name stands for any key of a map. */
export interface Leaf {
  readonly name: string;
  readonly schema: JsonSchema;
}

/** The properties that a schema describes, by their full names. */
export function leavesOf(schema: JsonSchema, path: readonly string[] = []): Leaf[] {
  const { properties = {}, additionalProperties: values, anyOf = [], description } = schema;
  const members = Object.entries(properties);
  if (typeof values === 'object') members.push(['*', { description, ...values }]);
  if (members.length > 0) return members.flatMap(([key, member]) => leavesOf(member, [...path, key]));
  const objects = anyOf.filter((form) => form.properties);
  return [{ name: path.join('.'), schema }, ...objects.flatMap((form) => leavesOf(form, path))];
}
