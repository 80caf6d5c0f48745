import { parsers } from '../parsers.js';
import type { Document, FileContext } from './document.js';

/** Reads a Java `.properties` file. A line of `#---` starts another document. */
export function readProperties(text: string, file: FileContext): Document[] {
  const { Properties } = parsers.properties();
  // Where a key is repeated the last one wins, as the format has it.
  const documents = [new Map<string, Document[number]>()];
  for (const node of new Properties(prepare(text, file)).nodes) {
    if (node.type === 'comment' && /^[#!]---$/.test(node.rawLine)) documents.push(new Map());
    if (node.type !== 'property') continue;
    const line = node.startingLineNumber;
    if (node.key === '' || (node.separatorChar === undefined && node.value === '')) {
      file.complain(
        line,
        'is not of the form key=value',
        'Add what is missing, or start the line with # to make it a comment.',
      );
    } else documents.at(-1)!.set(node.key, file.entry(line, node.key, node.value));
  }
  return documents.map((entries) => [...entries.values()]);
}

/** Drops trailing spaces, and keeps the parser from dropping backslashes that mean something. */
function prepare(text: string, file: FileContext): string {
  const lines = text.split('\n');
  let continued = false;
  let keyIndent = 0;
  const prepared = lines.map((line, i) => {
    let kept = line.trimEnd();
    if (!continued && /^\s*[#!]/.test(kept)) return kept;
    if (!continued) keyIndent = indentOf(line);
    continued = false;
    kept = kept.replace(/\\(u[\da-fA-F]{4}|\$\{|.|$)/gs, (escape, escaped: string) => {
      if (escaped === '${') return `\\${escape}`;
      if (escaped === '') {
        // Before a line that is indented further, spaces after the backslash are a slip. Elsewhere the first is an escaped space.
        continued = line.endsWith('\\') || indentOf(lines[i + 1] ?? '') > keyIndent;
        return continued ? escape : '\\ ';
      }
      if (!/^[^\Wtnrf]$/.test(escaped)) return escape;
      file.complain(i + 1, 'has a backslash that starts no escape', 'Write \\\\ for a backslash, or / in a path.');
      return escaped;
    });
    return kept;
  });
  return prepared.join('\n');
}

const indentOf = (line: string): number => line.search(/\S/);
