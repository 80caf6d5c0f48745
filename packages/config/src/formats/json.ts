import { LIMITS } from '../limits.js';
import { parsers } from '../parsers.js';
import type { Document, FileContext } from './document.js';
import { addMember, flatten, type Tree } from './tree.js';

type Value = ReturnType<ReturnType<typeof parsers.json>['parse']>['body'];

/** Reads JSON, with comments and trailing commas allowed. Numbers stay as they were typed. */
export function readJson(text: string, file: FileContext): Document[] {
  const toTree = (node: Value, line: number, depth: number): Tree => {
    if (depth > LIMITS.depth) file.tooDeep(line);
    if (node.type === 'Array') {
      return {
        kind: 'list',
        line,
        items: node.elements.map(({ value }) => toTree(value, value.loc.start.line, depth + 1)),
      };
    }
    if (node.type === 'Object') {
      const members = new Map<string, Tree>();
      for (const { name, value } of node.members) {
        const key = name.type === 'String' ? name.value : name.name;
        // It points an editor to the file's schema, and is no setting.
        if (depth > 0 || key !== '$schema')
          addMember(members, key, toTree(value, name.loc.start.line, depth + 1), file);
      }
      return { kind: 'object', line, members };
    }
    if (node.type === 'String') return { kind: 'value', line, text: node.value, form: 'quoted' };
    if (node.type === 'Null') return { kind: 'value', line, text: '', form: 'null' };
    return { kind: 'value', line, text: text.slice(node.loc.start.offset, node.loc.end.offset), form: 'plain' };
  };
  const root = parse(text, file);
  return root ? [flatten(toTree(root, root.loc.start.line, 0), file)] : [];
}

function parse(text: string, file: FileContext): Value | undefined {
  const json = parsers.json();
  try {
    return json.parse(text, { mode: 'jsonc', allowTrailingCommas: true }).body;
  } catch (thrown) {
    if (thrown instanceof RangeError) file.tooDeep(undefined);
    if (holdsNoValue(text)) return undefined;
    const { line, column, message } = thrown as Error & { line?: number; column?: number };
    const fault = message.includes('end of input') ? 'it ends too soon' : `column ${column} is not what can come next`;
    const cure = 'Look for a missing comma or bracket, text without double quotes, or a \\ that should be \\\\.';
    return file.refuse(line, `is not valid JSON: ${fault}`, cure);
  }
}

function holdsNoValue(text: string): boolean {
  try {
    return parsers
      .json()
      .tokenize(text, { mode: 'jsonc' })
      .every((token) => token.type.endsWith('Comment'));
  } catch {
    return false;
  }
}
