// Reads a node without a schema: as what it is, or as a type.
import { AdzukiError, messageOf } from '../model/errors/adzuki-error.js';
import { sentence } from '../model/errors/wording.js';
import type { ReadableType } from './convert.js';
import { expandOrKeep } from './display.js';
import { type Entry, isExact, nextSegment, segmentsBelow } from './entry.js';
import type { PropertyValue } from './environment.js';
import type { KeyRule } from './map-keys.js';
import { isIndex } from './names.js';
import { refuseFlag } from './placeholders.js';
import { isValue, type PropertyNode } from './property-node.js';
import { type Parser, PARSERS } from './scalars.js';
import { embeddedSecrets, MASK, quotes } from './secrets.js';
import { isUnderMapKey, ofTopSource } from './store.js';

const BY_SEGMENT: KeyRule = { sizeOf: () => 1, fits: () => true };

/** The text, list or object that a node is. */
export function valueAt(node: PropertyNode): PropertyValue | undefined {
  switch (node.shape) {
    case 'single':
      return node.textOf(node.single()!);
    case 'list':
      return listIn(node).map((item) => valueAt(item)!);
    case 'object':
      return objectAt(node);
    case undefined:
      return undefined;
  }
}

/** The items of a node whose shape is that of a list. A stray variable with an index may rank above them. */
export function listIn(node: PropertyNode): PropertyNode[] {
  const deciding = new Set(node.deciding);
  return node.items() ?? node.where((hit) => deciding.has(hit)).items()!;
}

export const keysAt = (node: PropertyNode): string[] => node.entries(BY_SEGMENT).map(([key]) => key);

function objectAt(node: PropertyNode): Record<string, PropertyValue> {
  // fromEntries defines own properties, so a key named __proto__ stays data.
  return Object.fromEntries(node.entries(BY_SEGMENT).map(([key, child]) => [key, valueAt(child)!]));
}

/** A node as a type; `undefined` where it is not set, or is blank and the type has no blank value. */
export function readAs(node: PropertyNode, type: ReadableType): unknown {
  if (type === 'object') return readObject(node.withJsonParsed('object'));
  if (type === 'list') return readList(node);
  if (type === 'set') return ifSet(readList(node), (items) => new Set(items));
  const entry = singleOf(node, type === 'string');
  if (!entry) return undefined;
  if (type === 'string') return node.textOf(entry);
  return parseEntry(node, entry, typeof type === 'function' ? type : PARSERS[type]);
}

const ifSet = <T, R>(value: T | undefined, change: (value: T) => R): R | undefined =>
  value === undefined ? undefined : change(value);

/** A node's single value, which it throws for lacking if a list or an object is there instead. */
export function singleOf(given: PropertyNode, wantsText: boolean): Entry | undefined {
  // MAIL_HOST_NAME is no reason to refuse mail.host: it may be another property altogether.
  const node = given.where((hit) => (isExact(hit) ? isValue(hit) : !hit.entry.name.variable));
  const entry = node.shape === 'list' ? undefined : node.single();
  if (!entry && node.hits.length > 0) node.refuse(undefined, 'Make it a single value.');
  if (entry?.flag && wantsText) refuseFlag(entry);
  return entry;
}

/** What `parse` makes of an entry's trimmed text; `undefined` if that is blank. */
export function parseEntry(node: PropertyNode, entry: Entry, parse: Parser): unknown {
  const text = node.textOf(entry).trim();
  if (text === '') return node.passOverBlank(entry);
  try {
    return parse(text);
  } catch (thrown) {
    // No cause is kept: a parser's error often quotes the value, which may be a secret.
    const message = thrown instanceof AdzukiError ? (thrown.problems[0]?.cure ?? thrown.message) : messageOf(thrown);
    return node.refuse(entry, withoutSecret(node, entry, message));
  }
}

/** Someone's objection to a value, as it may be shown. */
export function withoutSecret(node: PropertyNode, entry: Entry, message: string): string {
  const { display, store } = node.context;
  const text = expandOrKeep(entry, store).text.trim();
  const secrets = display.show(entry) === MASK ? [text] : embeddedSecrets(text);
  const isOwn = /^(Make it|Write a number) /.test(message) && !message.includes(text);
  const tells = !isOwn && secrets.some((secret) => quotes(message, secret));
  return tells ? 'The reason is not shown, as it quotes a secret.' : sentence(display.redact(message));
}

const LIST_CURE = 'Make it a list of single values, numbered from 0 without a gap.';

/** A list as a source gives it: as items, or as one entry to be split at its commas. */
export function listOrText(given: PropertyNode): PropertyNode[] | Entry | undefined {
  const node = given.where((hit) =>
    isExact(hit) ? isValue(hit) : !hit.entry.name.variable || isIndex(nextSegment(hit)!),
  );
  if (node.hits.length === 0) return undefined;
  const top = ofTopSource(node.hits).find(isValue);
  if (!top) return node.items() ?? node.refuse(undefined, LIST_CURE);
  const entry = node.single()!;
  if (entry.flag) refuseFlag(entry);
  const parsed = node.where((hit) => hit.entry === entry).withJsonParsed('list');
  return parsed.items() ?? parsed.hits[0]!.entry;
}

export function splitAtCommas(text: string): string[] {
  return text.trim() === '' ? [] : text.split(',').map((item) => item.trim());
}

function readList(node: PropertyNode): string[] | undefined {
  const list = listOrText(node.where((hit) => !hit.entry.name.variable || segmentsBelow(hit) <= 1));
  if (!Array.isArray(list)) return ifSet(list, (entry) => splitAtCommas(node.textOf(entry)));
  const items = list.map(valueAt);
  return items.every((item) => typeof item === 'string') ? items : node.refuse(undefined, LIST_CURE);
}

function readObject(node: PropertyNode): Record<string, PropertyValue> | undefined {
  if (node.shape === 'list' && !node.hits.some(isUnderMapKey))
    return Object.fromEntries(listIn(node).map((item, i) => [i, valueAt(item)!]));
  if (!node.hits.every(isValue)) return objectAt(node);
  const entry = node.single();
  return entry && (parseEntry(node, entry, () => node.refuse(entry, 'Make it an object.')) as undefined);
}
