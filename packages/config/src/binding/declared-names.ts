import { childName } from '@adzuki/core/internal';
import { type Choice, membersOf } from './json-schema.js';
import type { Shape } from './shape.js';

/** Each name that a schema declares, with what it takes. `*` stands for a map's key or a list's index. */
export function declaredNames(
  name: string,
  shape: Shape,
  above: readonly Shape[] = [],
): [name: string, shape: Shape][] {
  if (above.includes(shape)) return [];
  const members = shape.choices.flatMap((choice) => [
    ...membersOf(choice),
    ...[choice.additionalProperties, choice.items, ...(choice.prefixItems ?? [])].flatMap((values) =>
      values ? [['*', values] as const] : [],
    ),
  ]);
  const below = members.flatMap(([key, schema]) =>
    declaredNames(childName(name, key), shape.inner(schema), [...above, shape]),
  );
  return [[name, shape], ...below];
}

export const isMarkedSecret = ({ secret, writeOnly, format }: Choice): boolean =>
  secret === true || writeOnly === true || format === 'password';
