import { parseEnv } from 'node:util';
import type { Document, FileContext } from './document.js';

const ASSIGNMENT = /^\s*(?:export\s+)?([\w.[\]-]+)\s*=(.*)$/s;
/** A whole value in double quotes, read as a shell does. `"C:\dir\"` is none, and ends at its second quote. */
const WITH_ESCAPED_QUOTES = /^"([^"\\]*(?:\\.[^"\\]*)*)"\s*(?:#.*)?$/;
const QUOTES = ['"', "'", '`'];

/**
 * Reads a `.env` file. Node's parser gives no line numbers and passes over what it cannot read, so it gets one checked
 * value at a time.
 */
export function readDotenv(text: string, file: FileContext): Document[] {
  const lines = text.split('\n');
  // Where a variable is repeated the last one wins, as in a shell.
  const entries = new Map<string, Document[number]>();
  for (let i = 0; i < lines.length; i++) {
    const line = i + 1;
    if (/^\s*(#|$)/.test(lines[i]!)) continue;
    const [, name, rest = ''] = ASSIGNMENT.exec(lines[i]!) ?? [];
    if (name === undefined) {
      file.complain(
        line,
        'is not of the form NAME=value',
        'Start a comment with #, and put quotes around a value of several lines.',
      );
      continue;
    }
    let written = rest.trimStart();
    const quote = QUOTES.find((each) => written.startsWith(each));
    const escaped = WITH_ESCAPED_QUOTES.exec(written)?.[1];
    if (escaped?.includes('\\"')) {
      entries.set(
        name,
        file.entry(line, name, escaped.replace(/\\(["\\n])/g, unescape), { form: 'quoted', isShell: true }),
      );
      continue;
    }
    if (quote) {
      for (let last = written.slice(1); !last.includes(quote); written += `\n${last}`) {
        last = lines[++i] ?? file.refuse(line, 'opens a quote that is never closed', `End the value with ${quote}.`);
      }
      const end = written.indexOf(quote, 1) + 1;
      if (!/^\s*(#|$)/.test(written.slice(end))) {
        file.complain(
          line,
          'has text after its closing quote',
          'Enclose the value in a kind of quote that it does not hold.',
        );
      }
      written = written.slice(0, end);
    } else {
      if (/^(?:[^#]*[^#\s])?#/.test(rest)) {
        const cure = 'Put the value in quotes, or a space before the comment.';
        file.complain(line, 'has a # that could be part of the value or start a comment', cure);
      }
      written = written.split('#', 1)[0]!.trimEnd();
    }
    const value = (parseEnv(`VALUE=${written}\n`) as { VALUE?: string }).VALUE ?? '';
    entries.set(
      name,
      file.entry(line, name, quote === "'" ? value.replaceAll('${', '\\${') : value, {
        form: quote ? 'quoted' : undefined,
        isShell: true,
      }),
    );
  }
  return [[...entries.values()]];
}

const unescape = (_: string, escaped: string): string => (escaped === 'n' ? '\n' : escaped);
