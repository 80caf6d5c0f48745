import type { PropertyType } from '@adzuki/core';
import { isRecord } from '@adzuki/core/internal';
import type { Choice } from './json-schema.js';
import { UNITS } from './scalars.js';

/** The types of a class's fields where their defaults do not tell, by name or by dotted path. */
export type FieldTypes = Readonly<Record<string, PropertyType>>;

const NAMED_TYPES = new Map<unknown, Choice>(
  (
    [
      ['string', String, { type: 'string' }],
      ['number', Number, { type: 'number' }],
      ['boolean', Boolean, { type: 'boolean' }],
      ['list', Array, { type: 'array', items: { type: 'string' } }],
      ['object', Object, { type: 'object', additionalProperties: { type: 'string' } }],
    ] as const
  ).flatMap(([name, constructor, choice]): [unknown, Choice][] => [
    [name, choice],
    [constructor, choice],
  ]),
);

export const isFieldType = (type: unknown): boolean => typeof type === 'function' || NAMED_TYPES.has(type);

/** An object of fields, which a `Date`, a `Map` or a `URL` is not. */
export const hasFields = (value: unknown): value is Record<string, unknown> =>
  isRecord(value) && Object.prototype.toString.call(value) === '[object Object]';

/** The schema that an instance's fields imply. */
export function schemaOfFields(instance: object, types: FieldTypes): Choice {
  const values = new Map<string, unknown>(Object.entries(instance));
  const keys = new Set([...values.keys(), ...Object.keys(types).map((path) => path.split('.')[0]!)]);
  const members = Array.from(keys).flatMap((key) => {
    const value = values.get(key);
    const below = Object.entries(types).flatMap(([path, type]) =>
      path.startsWith(`${key}.`) ? [[path.slice(key.length + 1), type] as const] : [],
    );
    const schema = Object.hasOwn(types, key)
      ? schemaOfType(types[key]!)
      : below.length > 0
        ? schemaOfFields(value ?? {}, Object.fromEntries(below))
        : schemaOfValue(value);
    if (!schema) return [];
    const hasDefault = value !== undefined && value !== null && !schema.properties && !schema.parse;
    return [[key, hasDefault ? { ...schema, default: value } : schema] as const];
  });
  return { type: 'object', properties: Object.fromEntries(members) };
}

function schemaOfType(type: PropertyType): Choice {
  const format = [...UNITS].find(([, parse]) => parse === type)?.[0];
  if (format) return { type: 'number', format };
  return NAMED_TYPES.get(type) ?? { type: 'string', parse: type as Choice['parse'] };
}

/** `undefined` for what text cannot stand for, such as a function. */
function schemaOfValue(value: unknown): Choice | undefined {
  if (value === undefined || value === null) return { type: 'string' };
  if (Array.isArray(value)) {
    const items = schemaOfValue(value[0]);
    return items && { type: 'array', items };
  }
  if (typeof value === 'bigint') return { type: 'string', parse: BigInt };
  if (!hasFields(value)) return NAMED_TYPES.get(typeof value === 'object' ? undefined : typeof value);
  return Object.keys(value).length > 0 ? schemaOfFields(value, {}) : NAMED_TYPES.get('object');
}
