import { refuse } from '../model/errors/adzuki-error.js';
import { arrows } from '../model/errors/wording.js';
import type { Entry } from './entry.js';
import { flatName, isVariable, variableName } from './names.js';
import { entryFor } from './placeholder-source.js';
import type { Store } from './store.js';

const MAX_DEPTH = 100;
const MAX_PLACEHOLDERS = 10_000;
const MAX_NAME = 1000;
const MAX_LENGTH = 4_000_000;

/** A value with its placeholders filled in. `onUse` hears of each entry that fills one, and of what it gives. */
export function expand(root: Entry, store: Store, onUse?: (entry: Entry, text: string) => void): string {
  if (root.source.literal || !root.value.includes('${')) return root.value;
  return new Expansion(root, store, onUse).ofEntry(root, 0);
}

class Expansion {
  /** The entries that are being expanded, outermost first, and all that have been. */
  private readonly open: Entry[] = [];
  private readonly used: Entry[] = [];
  private placeholders = 0;

  constructor(
    private readonly root: Entry,
    private readonly store: Store,
    private readonly onUse: ((entry: Entry, text: string) => void) | undefined,
  ) {}

  ofEntry(entry: Entry, depth: number): string {
    if (this.open.includes(entry)) this.failOnCycle(entry);
    this.used.push(entry);
    if (entry.source.literal) return entry.value;
    this.open.push(entry);
    const text = this.ofText(entry.value, depth);
    this.open.pop();
    return text;
  }

  private ofText(text: string, depth: number): string {
    if (depth > MAX_DEPTH) this.failOnLimit(`${MAX_DEPTH} levels of placeholders`);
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
      const name = this.ofText(text.slice(start + 2, colon < 0 ? end : colon), depth + 1);
      result +=
        text.slice(from, start) + this.fill(name, colon < 0 ? undefined : text.slice(colon + 1, end), depth + 1);
      if (result.length > MAX_LENGTH) this.failOnLimit(`${MAX_LENGTH} characters`);
      from = end + 1;
    }
    return result + text.slice(from);
  }

  /** `rest` is what follows the colon. */
  private fill(written: string, rest: string | undefined, depth: number): string {
    this.placeholders++;
    if (this.placeholders > MAX_PLACEHOLDERS) this.failOnLimit(`${MAX_PLACEHOLDERS} placeholders`);
    if (written.length > MAX_NAME) this.failOnLimit(`${MAX_NAME} characters in a name`);
    const holder = this.open.at(-1)!;
    const value = this.valueOf(written.trim(), holder, depth);
    if (rest === undefined) return value ?? this.failOnUnset(written, holder);
    const operator = holder.notes.isShell && isVariableOfShell(written) ? /^[-=?+]/.exec(rest)?.[0] : undefined;
    if (!operator) return value ?? this.ofText(rest, depth);

    // To a shell, blank is as good as unset.
    const word = rest.slice(1);
    if (operator === '+') return value ? this.ofText(word, depth) : '';
    if (value) return value;
    if (operator !== '?') return this.ofText(word, depth);
    return this.fail(
      'unresolved-placeholder',
      `needs ${written}, which is not set or blank${word && `: ${word}`}`,
      `Set ${written}.`,
    );
  }

  private valueOf(written: string, holder: Entry, depth: number): string | undefined {
    const entry = entryFor(written, holder, this.store);
    if (!entry) return undefined;
    if (entry.flag) refuseFlag(entry);
    const text = this.ofEntry(entry, depth);
    this.onUse?.(entry, text);
    return text;
  }

  private failOnUnset(written: string, holder: Entry): never {
    const isAboutVariable = isVariable(written.trim());
    if (!isAboutVariable && flatName(written) === flatName(holder.written)) this.failOnCycle(holder);
    // In a secret, what looks like a placeholder may be part of the secret itself; and a name may be built from one.
    const isClearlyName = holder.value === `\${${written}}` && (isAboutVariable || written.includes('.'));
    if (!isClearlyName && this.used.some((entry) => this.store.isSecret(entry)))
      this.fail(
        'unresolved-placeholder',
        'has a placeholder that is not set',
        'Set it, or write \\${ for the plain text.',
      );
    const variable = isAboutVariable ? '' : ` (or ${variableName(written)})`;
    const cure = `Set ${written}${variable}, give a default as \${${written}:default}, or write \\\${ for the plain text.`;
    return this.fail('unresolved-placeholder', `needs ${written}, which is not set`, cure);
  }

  private failOnCycle(last: Entry): never {
    const cycle = arrows([...this.open, last].map(({ written }) => written));
    return this.fail(
      'placeholder-cycle',
      `has placeholders that form a cycle: ${cycle}`,
      'Give one of them a plain value.',
    );
  }

  private failOnLimit(limit: string): never {
    return this.fail(
      'placeholder-limit',
      `expands to more than ${limit}`,
      'Write the value out, or nest fewer placeholders.',
    );
  }

  private fail(code: string, fault: string, cure: string): never {
    const { written, origin } = this.root;
    return refuse({ code, message: `The property ${written} (${origin}) ${fault}.`, cure }, 'read a property');
  }
}

const isVariableOfShell = (name: string): boolean => /^\w+$/.test(name);

export function refuseFlag({ written, origin, notes }: Entry): never {
  const message = `The property ${written} (${origin}) was given without a value.`;
  const cure = notes.deniedBy
    ? `Write --${written}=${notes.deniedBy}, with the equals sign. If ${notes.deniedBy} is an argument of its own, write --${written}=true.`
    : `Write --${written}=value, with the equals sign.`;
  refuse({ code: 'invalid-property', message, cure }, 'read a property');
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
