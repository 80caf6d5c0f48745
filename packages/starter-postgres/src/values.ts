import { types } from 'node:util';
import { invalidValue } from './problems.js';

/** The ids of the types that need care. They are the same in every PostgreSQL. */
export const OID = {
  bytea: 17,
  int8: 20,
  json: 114,
  jsonArray: 199,
  textArray: 1009,
  date: 1082,
  timestamp: 1114,
  timestamptz: 1184,
  numericArray: 1231,
  jsonb: 3802,
  jsonbArray: 3807,
} as const;

export const DATE_TYPES: readonly number[] = [OID.date, OID.timestamp, OID.timestamptz];

export const isJsonType = (type: number | undefined): boolean => type === OID.json || type === OID.jsonb;

/** An object that says how it is sent, as pg's intervals do. */
interface SelfConverting {
  toPostgres(prepare: (value: unknown) => unknown): unknown;
}

export const convertsItself = (value: unknown): value is SelfConverting => hasMethod(value, 'toPostgres');

/** The text of an object that JSON writes as text, such as a URL or a decimal. */
export function jsonTextOf(value: unknown): string | undefined {
  // A Buffer would list all its bytes.
  if (ArrayBuffer.isView(value)) return undefined;
  const json = hasMethod(value, 'toJSON') ? value.toJSON() : undefined;
  return typeof json === 'string' ? json : undefined;
}

/** Refuses a value that a driver would store as something else, such as a `Map` as `{}`. */
export function checkValue(value: unknown): void {
  if (convertsItself(value)) return;
  if (Array.isArray(value)) value.forEach(checkValue);
  if (types.isDate(value) && Number.isNaN(value.getTime())) invalidValue('an invalid Date');
  if (hasMethod(value, 'toJSON')) return;
  if (typeof value === 'function' || typeof value === 'symbol') invalidValue(`a ${typeof value}`);
  if (types.isMap(value)) invalidValue('a Map');
  if (types.isSet(value)) invalidValue('a Set');
  if (types.isPromise(value)) invalidValue('a promise');
  if (types.isAnyArrayBuffer(value)) invalidValue('an ArrayBuffer');
}

function hasMethod<Name extends string>(value: unknown, name: Name): value is Record<Name, () => unknown> {
  return typeof value === 'object' && value !== null && typeof Reflect.get(value, name) === 'function';
}
