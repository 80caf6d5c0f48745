import { oneLine } from './terminal.js';

/** Words as a command that a POSIX shell splits into just those words again. */
export const commandLine = (words: readonly string[]): string => words.map(quoted).join(' ');

function quoted(word: string): string {
  if (/^[\w@%+:,./-][\w@%+:,./=-]*$/.test(word)) return word;
  if (oneLine(word) === word) return `'${word.replaceAll("'", `'\\''`)}'`;
  // What a terminal would obey is spelled out, byte by byte.
  const spelled = (character: string): string =>
    oneLine(character) === character
      ? character
      : Array.from(Buffer.from(character), (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  return `$'${Array.from(word.replace(/['\\]/g, '\\$&'), spelled).join('')}'`;
}
