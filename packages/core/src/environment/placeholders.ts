import { AdzukiError } from '../errors/adzuki-error.js';
import { arrows } from '../errors/wording.js';
import { refuseFlag } from './convert.js';
import type { Entry } from './entry.js';
import { type Find, findVisible, isExact } from './lookup.js';
import { parseName, variableName } from './names.js';
import { isSecret } from './secrets.js';

const MAX_DEPTH = 100;
const MAX_PLACEHOLDERS = 10_000;
const MAX_NAME = 1000;
const MAX_LENGTH = 4_000_000;

/** A value with its placeholders filled in. It is secret if it, or anything that went into it, is. */
export interface Expanded {
  readonly text: string;
  readonly secret: boolean;
}

/** `onUse` hears of each entry that fills a placeholder, and of what it gives. */
export function expand(root: Entry, find: Find, onUse?: (entry: Entry, text: string) => void): Expanded {
  let secret = isSecret(root);
  if (root.source.literal || !root.value.includes('${')) return { text: root.value, secret };
  const open: Entry[] = [];
  let placeholders = 0;

  const fail = (code: string, fault: string, cure: string): never => {
    const message = `The property ${root.written} (${root.origin}) ${fault}.`;
    throw new AdzukiError([{ code, message, cure }], { action: 'read a property' });
  };
  const tooLarge = (limit: string): never =>
    fail('placeholder-limit', `expands to more than ${limit}`, 'Write the value out, or nest fewer placeholders.');

  const expandEntry = (entry: Entry, depth: number): string => {
    if (open.includes(entry)) {
      const cycle = arrows([...open, entry].map(({ written }) => written));
      fail('placeholder-cycle', `has placeholders that form a cycle: ${cycle}`, 'Give one of them a plain value.');
    }
    secret ||= isSecret(entry);
    if (entry.source.literal) return entry.value;
    open.push(entry);
    const text = expandText(entry.value, depth);
    open.pop();
    return text;
  };

  const expandText = (text: string, depth: number): string => {
    if (depth > MAX_DEPTH) tooLarge(`${MAX_DEPTH} levels of placeholders`);
    let result = '';
    let from = 0;
    for (let start = text.indexOf('${'); start >= 0; start = text.indexOf('${', from)) {
      if (text[start - 1] === '\\') {
        result += `${text.slice(from, start - 1)}\${`;
        from = start + 2;
        continue;
      }
      const { colon, end } = scanPlaceholder(text, start + 2);
      if (end < 0) break;
      const name = expandText(text.slice(start + 2, colon < 0 ? end : colon), depth + 1);
      result += text.slice(from, start) + fill(name, colon < 0 ? undefined : text.slice(colon + 1, end), depth + 1);
      if (result.length > MAX_LENGTH) tooLarge(`${MAX_LENGTH} characters`);
      from = end + 1;
    }
    return result + text.slice(from);
  };

  const fill = (written: string, fallback: string | undefined, depth: number): string => {
    if (++placeholders > MAX_PLACEHOLDERS) tooLarge(`${MAX_PLACEHOLDERS} placeholders`);
    if (written.length > MAX_NAME) tooLarge(`${MAX_NAME} characters in a name`);
    const name = parseName(written.trim());
    // In `mail.host: ${MAIL_HOST:localhost}` the variable is meant, though it also spells the property itself.
    const self = name.variable && open.at(-1)!.written !== written ? open.at(-1) : undefined;
    const hit = findVisible(find, name).find((found) => isExact(found) && found.entry !== self);
    if (hit) {
      if (hit.entry.flag) refuseFlag(hit.entry);
      const text = expandEntry(hit.entry, depth);
      onUse?.(hit.entry, text);
      return text;
    }
    if (fallback !== undefined) return expandText(fallback, depth);
    // In a secret, what looks like a placeholder may be part of the secret itself; and a name may be built from one.
    const isWhole = open.at(-1)!.value === `\${${written}}`;
    if (secret && !(isWhole && (name.variable || written.includes('.')))) {
      return fail(
        'unresolved-placeholder',
        'has a placeholder that is not set',
        'Set it, or write \\${ for the plain text.',
      );
    }
    const variable = name.variable ? '' : ` (or ${variableName(written)})`;
    const cure = `Set ${written}${variable}, give a default as \${${written}:default}, or write \\\${ for the plain text.`;
    return fail('unresolved-placeholder', `needs ${written}, which is not set`, cure);
  };

  return { text: expandEntry(root, 0), secret };
}

/** Finds the brace that closes a placeholder, and its first colon outside nested braces; -1 where there is none. */
function scanPlaceholder(text: string, from: number): { colon: number; end: number } {
  let colon = -1;
  for (let at = from, depth = 0; at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && depth-- === 0) return { colon, end: at };
    else if (text[at] === ':' && depth === 0 && colon < 0) colon = at;
  }
  return { colon, end: -1 };
}
