import { parseEnv } from 'node:util';
import type { Document, FileContext } from './document.js';

const ASSIGNMENT = /^\s*(?:export\s+)?([\w.[\]-]+)\s*=(.*)$/s;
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
    entries.set(name, file.entry(line, name, quote === "'" ? value.replaceAll('${', '\\${') : withDefaults(value)));
  }
  return [[...entries.values()]];
}

/** A shell's `${NAME:-default}` is our `${NAME:default}`. */
const withDefaults = (value: string): string => value.replace(/(?<!\\)(\$\{\w+:)-/g, '$1');
