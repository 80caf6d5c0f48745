import { refuse } from '../model/errors/adzuki-error.js';
import { expandOrKeep } from './display.js';
import { type Entry, entryOf, type Hit } from './entry.js';
import { partsOf } from './names.js';
import { entriesOf } from './source.js';
import type { Store } from './store.js';

const JSON_START = { list: /^\s*\[/, object: /^\s*\{/ };
/** Text such as `[::1]` or `[a-z]` is no attempt at JSON. */
const CLEAR_JSON_START = { list: /^\s*\[\s*["'{]/, object: /^\s*\{/ };
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** What an entry's text gives under `name`, if it is the JSON of a list or an object. */
export function hitsInJson(name: string, entry: Entry, wanted: 'list' | 'object', store: Store): Hit[] | undefined {
  const { text } = expandOrKeep(entry, store);
  if (!JSON_START[wanted].test(text) || entry.notes.form === 'list') return undefined;
  if (!isJson(text)) {
    if (!CLEAR_JSON_START[wanted].test(text)) return undefined;
    const message = `The property ${name} (${entry.origin}) starts as JSON does, but is not valid JSON.`;
    const cure = 'Put keys and text in double quotes, and check that the shell has kept them.';
    refuse({ code: 'invalid-property', message, cure }, 'read a property');
  }
  const value: unknown = JSON.parse(text.replace(STRING_OR_NUMBER, keepSpelling));
  const source = { ...entry.source, literal: true };
  const depth = partsOf(name).length;
  return entriesOf(value, [name], entry.origin).map((given) => {
    const inner = entryOf({ ...given, origin: entry.origin }, source);
    return { entry: { ...inner, within: entry }, depth: given.name === name ? inner.name.segments.length : depth };
  });
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** A number that would lose digits or zeros becomes text. */
const keepSpelling = (token: string): string =>
  token[0] === '"' || String(Number(token)) === token ? token : `"${token}"`;
