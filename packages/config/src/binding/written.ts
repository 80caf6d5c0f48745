// What a value is by the way that it was written, for where a schema leaves that open.
import { type Entry, expandOrKeep, isExact, isValue, nextKey, type PropertyNode } from '@adzuki/core/internal';
import type { Shape } from './shape.js';

export function writtenShapeOf(node: PropertyNode, wanted: Shape): PropertyNode['shape'] {
  const { shape } = node;
  // A map with the keys 0 and 1 is no list.
  if (shape === 'list' && node.deciding.some((hit) => typeof nextKey(hit)?.key === 'string')) return 'object';
  if (shape !== 'single') return shape;
  const { entry } = node.hits.find(isValue)!;
  if (entry.notes.form === 'list') return wanted.isOpen || wanted.list ? 'list' : shape;
  const isText = entry.notes.form === 'quoted' && wanted.scalars.some(({ type }) => type === 'string');
  const json = isText ? undefined : jsonIn(node, entry);
  if (Array.isArray(json)) return wanted.list ? 'list' : shape;
  return json && wanted.objects.length > 0 ? 'object' : shape;
}

function jsonIn(node: PropertyNode, entry: Entry): object | undefined {
  const { text } = expandOrKeep(entry, node.context.store);
  try {
    return /^\s*[[{]/.test(text) ? (JSON.parse(text) as object) : undefined;
  } catch {
    return undefined;
  }
}

/** Whether the highest source says `null`, and the schema takes that. */
export function isGivenNull(node: PropertyNode, { scalars }: Shape): boolean {
  const [top, ...others] = node.deciding;
  if (!top || others.length > 0 || !isExact(top) || !scalars.some(({ type }) => type === 'null')) return false;
  const { form } = top.entry.notes;
  const takesText = scalars.some(({ type }) => type === 'string');
  return form === 'null' || form === 'blank' || (form === undefined && top.entry.value === 'null' && !takesText);
}

/** A single value, of the type that its file gave it. */
export function writtenValueOf(node: PropertyNode): unknown {
  const entry = node.single()!;
  const { form } = entry.notes;
  if (form === 'null' || form === 'blank') return null;
  const text = node.textOf(entry);
  if (form === 'quoted') return text;
  if (form === 'plain' && text === entry.value) return lookalikeOf(text);
  // A variable has no quotes to say that a password of digits is text, or that what it overrides is.
  const overridden = node.hits.find((hit) => isValue(hit) && hit.entry !== entry)?.entry;
  const overridesText = overridden?.notes.form === 'quoted' && form === undefined;
  const isSecretNumber = isPlainNumber(text) && node.context.store.isSecret(entry) && !entry.source.secret;
  return overridesText || isSecretNumber ? text : lookalikeOf(text);
}

/** What text without quotes looks like. A number that would lose its spelling, as `1.10` and `010` would, stays text. */
export function lookalikeOf(text: string): unknown {
  if (/^(true|True|TRUE)$/.test(text)) return true;
  if (/^(false|False|FALSE)$/.test(text)) return false;
  if (text === 'null') return null;
  if (text === '[]') return [];
  return isPlainNumber(text) ? Number(text) : text;
}

export const isPlainNumber = (text: string): boolean => Number.isFinite(Number(text)) && String(Number(text)) === text;
