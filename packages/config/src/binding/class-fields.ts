import type { PropertyType } from '@adzuki/core';
import { flatten, isRecord, PARSERS } from '@adzuki/core/internal';
import { measureOf } from '../default-units.js';
import { type Choice, NATIVE_TYPE } from './json-schema.js';

/** The types of a class's fields where their defaults do not tell, by name or by dotted path. */
export type FieldTypes = Readonly<Record<string, PropertyType>>;

const TEXT: Choice = { type: 'string' };

const NAMED_TYPES = new Map<unknown, Choice>(
  (
    [
      [['string', String], TEXT],
      [['number', Number], { type: 'number' }],
      [['boolean', Boolean], { type: 'boolean' }],
      [['list', Array], { type: 'array', items: TEXT }],
      [['object', Object], { type: 'object', additionalProperties: TEXT }],
      [[Set], { type: 'array', items: TEXT, [NATIVE_TYPE]: 'set' }],
      [[BigInt], { type: 'string', parse: PARSERS.bigint }],
      [[Date], { type: 'string', parse: PARSERS.date }],
      [[URL], { type: 'string', parse: PARSERS.url }],
    ] as const
  ).flatMap(([names, choice]) => names.map((name): [unknown, Choice] => [name, choice])),
);

export const isFieldType = (type: unknown): boolean => typeof type === 'function' || NAMED_TYPES.has(type);

/** An object of fields, which a `Date`, a `Map` or a `URL` is not. */
export const hasFields = (value: unknown): value is Record<string, unknown> =>
  isRecord(value) && Object.prototype.toString.call(value) === '[object Object]';

/** An instance's fields and the accessors that it can set, with their values. `_port` stands for the accessor `port`. */
export function fieldsOf(instance: object): Map<string, unknown> {
  const fields = new Map<string, unknown>(Object.entries(instance));
  const spellings = new Set(Array.from(fields.keys(), flatten));
  let holder = Object.getPrototypeOf(instance) as object | null;
  for (; holder && Object.getPrototypeOf(holder) !== null; holder = Object.getPrototypeOf(holder) as object) {
    for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
      if (descriptor.set && !spellings.has(flatten(key))) fields.set(key, initialValueOf(instance, key));
      spellings.add(flatten(key));
    }
  }
  return fields;
}

function initialValueOf(instance: object, accessor: string): unknown {
  try {
    return Reflect.get(instance, accessor);
  } catch {
    return undefined; // A getter may refuse to be read before its setter has run.
  }
}

/** The schema that an instance's fields imply. */
export function schemaOfFields(instance: object, types: FieldTypes): Choice {
  const values = fieldsOf(instance);
  const properties = new Map<string, Choice>();
  const unbindable: string[] = [];
  for (const key of new Set([...values.keys(), ...Object.keys(types).map((path) => path.split('.')[0]!)])) {
    const value = values.get(key);
    const schema = schemaOfField(key, value, types);
    const hasDefault = value !== undefined && value !== null && !schema?.properties && !schema?.parse;
    if (schema) properties.set(key, hasDefault ? { ...schema, default: value } : schema);
    else unbindable.push(key);
  }
  return { type: 'object', properties: Object.fromEntries(properties), unbindable };
}

function schemaOfField(key: string, value: unknown, types: FieldTypes): Choice | undefined {
  if (Object.hasOwn(types, key)) return schemaOfType(types[key]!);
  const below = Object.entries(types).flatMap(([path, type]) =>
    path.startsWith(`${key}.`) ? [[path.slice(key.length + 1), type] as const] : [],
  );
  return below.length > 0 ? schemaOfFields(value ?? {}, Object.fromEntries(below)) : schemaOfValue(value);
}

function schemaOfType(type: PropertyType): Choice {
  const measure = measureOf(type);
  if (measure) return { type: 'number', ...measure };
  return NAMED_TYPES.get(type) ?? { type: 'string', parse: type as Choice['parse'] };
}

/** `undefined` for what text cannot stand for, such as a function. */
function schemaOfValue(value: unknown): Choice | undefined {
  if (value === undefined || value === null) return TEXT;
  if (Array.isArray(value) || value instanceof Set) {
    const items = schemaOfValue([...value][0]);
    return items && { ...NAMED_TYPES.get(value instanceof Set ? Set : Array), items };
  }
  if (!hasFields(value)) return value.constructor === Object ? undefined : NAMED_TYPES.get(value.constructor);
  return fieldsOf(value).size > 0 ? schemaOfFields(value, {}) : NAMED_TYPES.get(Object);
}
