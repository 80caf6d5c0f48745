import type { WrittenForm } from '@adzuki/core/internal';
import { LIMITS } from '../limits.js';
import { parsers } from '../parsers.js';
import type { Document, FileContext } from './document.js';
import { addMember, flatten, type Tree } from './tree.js';

type Yaml = ReturnType<typeof parsers.yaml>;
type Event = ReturnType<Yaml['parseEvents']>[number];

const QUOTE_IT = 'If it is plain text, put it in quotes.';
const KNOWN_TAG = /^!!(str|int|float|bool|null|map|seq|timestamp|binary)$/;

/** Reads YAML from the parser's events, which keep each scalar as it was typed and tell where it is. */
export function readYaml(text: string, file: FileContext): Document[] {
  const yaml = parsers.yaml();
  const { EVENT_ID, SCALAR_STYLE } = yaml;
  const events = parse(yaml, text, file);
  const anchors = new Map<string, Tree>();
  let next = 0;
  let line = 1;
  let lineEnd = text.indexOf('\n');

  /** Events come in the order of the text. An empty scalar has the offset -1, and stays on the line before it. */
  const lineAt = (offset: number): number => {
    for (; lineEnd >= 0 && lineEnd < offset; line++) lineEnd = text.indexOf('\n', lineEnd + 1);
    return line;
  };
  const closes = (): boolean => events[next]!.type === EVENT_ID.POP && ++next > 0;

  const readNode = (): Tree => {
    const event = events[next++] as Extract<Event, { anchorStart: number }>;
    const anchor = event.anchorStart < 0 ? undefined : text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) {
      const at = lineAt(event.anchorStart);
      return (
        anchors.get(anchor!) ??
        file.refuse(at, 'starts a value with *, but no such anchor is complete before it', QUOTE_IT)
      );
    }
    if (event.tagStart >= 0 && !KNOWN_TAG.test(text.slice(event.tagStart, event.tagEnd))) {
      file.complain(lineAt(event.tagStart), 'starts a value with !, which marks a tag that is not supported', QUOTE_IT);
    }
    let node: Tree;
    if (event.type === EVENT_ID.SCALAR) {
      const value = yaml.getScalarValue(text, event);
      const isPlain = event.style === SCALAR_STYLE.PLAIN;
      const form = formOf(value, isPlain, event.tagStart < 0 ? undefined : text.slice(event.tagStart, event.tagEnd));
      node = { kind: 'value', text: form === 'null' ? '' : value, form, line: lineAt(event.valueStart) };
      if (anchor && event.valueStart < 0) file.complain(line, 'starts a value with &, which marks an anchor', QUOTE_IT);
    } else if (event.type === EVENT_ID.SEQUENCE) {
      const items: Tree[] = [];
      node = { kind: 'list', items, line: lineAt(event.start) };
      while (!closes()) items.push(readNode());
    } else node = { kind: 'object', line: lineAt(event.start), members: readMembers() };
    if (anchor) anchors.set(anchor, node);
    return node;
  };

  const readMembers = (): Map<string, Tree> => {
    const members = new Map<string, Tree>();
    const merged: Tree[] = [];
    while (!closes()) {
      const event = events[next]!;
      const key = readNode();
      const value = readNode();
      // A key named null is a name like any other.
      const name = event.type === EVENT_ID.SCALAR ? yaml.getScalarValue(text, event) : key.kind === 'value' && key.text;
      if (name === false) file.complain(key.line, 'has a list or an object as a key', QUOTE_IT);
      else if (name === '<<') for (const each of value.kind === 'list' ? value.items : [value]) merged.push(each);
      else addMember(members, name, { ...value, line: key.line }, file);
    }
    for (const other of merged) {
      if (other.kind !== 'object') file.refuse(line, 'merges something that is not an object', 'Write <<: *anchor.');
      file.count(line, '');
      for (const [name, value] of other.members) {
        file.count(line, name);
        if (!members.has(name)) members.set(name, value);
      }
    }
    return members;
  };

  const documents: Document[] = [];
  while (next++ < events.length) {
    anchors.clear();
    while (!closes()) documents.push(flatten(readNode(), file));
  }
  return documents;
}

function formOf(value: string, isPlain: boolean, tag: string | undefined): WrittenForm {
  if (tag === '!!null') return 'null';
  if (tag !== undefined) return /^!!(int|float|bool)$/.test(tag) ? 'plain' : 'quoted';
  if (!isPlain) return 'quoted';
  if (value === '') return 'blank';
  return /^(~|null|Null|NULL)$/.test(value) ? 'null' : 'plain';
}

function parse(yaml: Yaml, text: string, file: FileContext): Event[] {
  try {
    return yaml.parseEvents(text, { maxDepth: 2 * LIMITS.depth });
  } catch (thrown) {
    if (!(thrown instanceof yaml.YAMLException)) throw thrown;
    const line = (thrown.mark?.line ?? 0) + 1;
    if (thrown.reason.includes('maxDepth')) file.tooDeep(line);
    if (/^ *\t/.test(text.split('\n', line).at(-1)!)) {
      file.refuse(line, 'is indented with a tab, which YAML does not allow', 'Indent with spaces.');
    }
    // Only the parser's own words: what follows a colon or a quote is from the file.
    const reason = thrown.reason.replace(/(: | ").*/s, '');
    const cure = 'Check the indentation, and put quotes around a value that holds ": " or starts with a symbol.';
    return file.refuse(line, `is not valid YAML: ${reason}`, cure);
  }
}
