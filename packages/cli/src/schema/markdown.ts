import type { JsonSchema } from '@adzuki/config';
import { oneLine } from '../support/terminal.js';
import { leavesOf } from './leaves.js';

/** A table of a schema's properties, in the order of their names. */
export function toMarkdown(schema: JsonSchema): string {
  const rows = leavesOf(schema)
    .sort((a, b) => a.name.localeCompare(b.name, 'en'))
    .map(({ name, schema: leaf }) => [
      code(name),
      typeOf(leaf),
      leaf.default === undefined
        ? ''
        : code(typeof leaf.default === 'string' ? leaf.default || '""' : JSON.stringify(leaf.default)),
      prose(`${leaf.deprecated ? 'Deprecated. ' : ''}${leaf.description ?? ''}`),
    ]);
  return [['Property', 'Type', 'Default', 'Description'], ['---', '---', '---', '---'], ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

/** The first type is the one that is meant; the others are there because a file may write any value as text. */
function typeOf({ type, anyOf, enum: values, examples, defaultUnit }: JsonSchema): string {
  const choices = values ?? anyOf?.[0]?.enum;
  if (choices) return choices.map((value) => code(String(value))).join(', ');
  if (anyOf) return [...new Set(anyOf.map(typeOf))].join(' or ');
  const [first = 'any'] = [type].flat();
  const example = Array.isArray(examples) ? `, such as ${code(String(examples[0]))}` : '';
  const unit = typeof defaultUnit === 'string' ? `; a bare number is in ${code(defaultUnit)}` : '';
  return (first === 'array' ? 'list' : first) + example + unit;
}

const prose = (text: string): string => oneLine(text.replace(/\s+/g, ' ').trim()).replace(/[\\`*_[\]<>|&~$]/g, '\\$&');

function code(text: string): string {
  const longest = Math.max(0, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length));
  const [fence, gap] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : ''];
  // A backslash of the text's own must not use up the one that keeps a bar from ending the cell.
  return fence + gap + oneLine(text).replace(/(\\*)\|/g, '$1$1\\|') + gap + fence;
}
