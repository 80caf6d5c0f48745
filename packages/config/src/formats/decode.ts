import { isUtf8 } from 'node:buffer';
import type { FileContext } from './document.js';

const DOS_END = '\x1a';
// Not the scripts in between: in Windows-1252, a letter and a closing quote can spell one of those by chance.
const TELLING_UTF8 = /[\u0080-\u017F\u0400-\u047F\u0800-\uFFFC]/;
const RESAVE = 'Save it as UTF-8.';

/** A file's text without a byte-order mark, or `undefined` if it is binary. */
export function decode(bytes: Buffer, file: FileContext): string | undefined {
  const wide = utf16Order(bytes);
  if (!wide && bytes.includes(0)) return undefined;
  if (wide) {
    const text = new TextDecoder(wide).decode(bytes);
    return text.includes('\0') || text.includes('\uFFFD') ? undefined : text;
  }
  const text = bytes.toString();
  if (isUtf8(bytes)) return text.replace(/^\uFEFF+/, '');
  if (TELLING_UTF8.test(text)) {
    const line = lineAt(text, text.indexOf('\uFFFD'));
    file.refuse(line, 'is not UTF-8, though other parts of the file look like it', RESAVE, 'file-encoding');
  }
  // Without `stream`, some versions of Node read this as Latin-1, which has no euro sign or curly quotes.
  const western = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  // A word in Cyrillic, Greek or an Asian code page reads as a run of accented letters, which no Western word has.
  for (const run of western.matchAll(/[\u0080-\uFFFF]{4,}/g)) {
    if (new Set(run[0]).size < 3) continue;
    file.refuse(
      lineAt(western, run.index),
      'is neither UTF-8 nor Western text in Windows-1252',
      RESAVE,
      'file-encoding',
    );
  }
  return western;
}

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split(/\r\n?|\n/).length;

/** The text that a format reads: decoded, and with every line ending in `\n`. */
export function decodeLines(bytes: Buffer, file: FileContext): string {
  const text =
    decode(bytes, file) ?? file.refuse(undefined, 'is not UTF-8, UTF-16 or Windows-1252 text', RESAVE, 'file-encoding');
  // A byte-order mark starts a later line where files were joined.
  const lines = (text.endsWith(DOS_END) ? text.slice(0, -1) : text).replace(/(\r\r?\n|\r|\n)\uFEFF?/g, '\n');
  return lines.endsWith('\n') ? lines : `${lines}\n`;
}

/** Without a byte-order mark, the first character tells: in every format it is ASCII. */
function utf16Order([first, second]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : undefined;
}
