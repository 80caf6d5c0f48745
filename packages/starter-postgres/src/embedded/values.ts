import { types } from 'node:util';
import type * as pglite from '@electric-sql/pglite';
import { formatDate, parseDate } from '../dates.js';
import { convertsItself, DATE_TYPES, isJsonType, jsonTextOf, OID } from '../values.js';

type Serializers = pglite.PGlite['serializers'];

const UTF8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** As pg reads them, so that setting a URL does not change what `count(*)` gives. Arrays follow their elements. */
export const PARSERS: pglite.ParserOptions = {
  [OID.int8]: (text) => text,
  [OID.bytea]: (text) => Buffer.from(text.slice('\\x'.length), 'hex'),
  ...Object.fromEntries(DATE_TYPES.map((type) => [type, parseDate])),
};

/**
 * Writes values as pg does, where PGlite would change them. It answers for every type, since PGlite calls `toString`
 * on a value whose type it does not know, such as a domain that was made after the start.
 */
export function faithfulSerializers(own: Serializers, library: typeof pglite.types): Serializers {
  const textTypes: readonly number[] = library.types.string.from;

  function serialize(value: unknown, type: number): string | null {
    if (value === null || value === undefined) return null;
    if (convertsItself(value)) return serialize(value.toPostgres(textOf), type);
    if (isJsonType(type)) return typeof value === 'number' ? String(value) : own[type]!(value);
    if (Array.isArray(value)) return serializeArray(value, type);
    if (ArrayBuffer.isView(value) && textTypes.includes(type)) return UTF8.decode(bytesOf(value));
    if (types.isDate(value) && textTypes.includes(type)) return value.toISOString();
    return DATE_TYPES.includes(type) ? dateTextOf(value) : textOf(value);
  }

  function serializeArray(values: unknown[], type: number): string {
    const isKnownArrayType = type in own && !(type in library.serializers);
    // PGlite's array serializers look up that of their elements on each call, and so come back here.
    return isKnownArrayType ? own[type]!(values) : library.arraySerializer(values, textOf, type);
  }

  return new Proxy(own, {
    get(_, key) {
      const isTypeId = typeof key === 'string' && /^\d+$/.test(key);
      return isTypeId ? (value: unknown) => serialize(value, Number(key)) : Reflect.get(own, key);
    },
  });
}

const bytesOf = (view: ArrayBufferView): Buffer => Buffer.from(view.buffer, view.byteOffset, view.byteLength);

/** A number counts from the epoch. A date library's JSON is exact, and its `toString` need not be. */
function dateTextOf(value: unknown): string {
  if (types.isDate(value) || Number.isFinite(value)) return formatDate(new Date(value as Date | number));
  return jsonTextOf(value) ?? textOf(value);
}

function textOf(value: unknown): string {
  if (types.isDate(value)) return formatDate(value);
  if (ArrayBuffer.isView(value)) return `\\x${bytesOf(value).toString('hex')}`;
  if (typeof value !== 'object' || value === null) return String(value);
  return ownTextOf(value) ?? jsonTextOf(value) ?? JSON.stringify(value);
}

/** What a class's own `toString` gives. The one that every object has gives `[object Object]`. */
function ownTextOf(value: { toString?: unknown }): string | undefined {
  const text = typeof value.toString === 'function' ? String(value.toString()) : undefined;
  return text === Object.prototype.toString.call(value) ? undefined : text;
}
