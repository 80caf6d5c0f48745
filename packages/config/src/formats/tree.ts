import type { Document, FileContext } from './document.js';

/** A nested document, as YAML and JSON give it. An alias is the same node in a second place. */
export type Tree = { readonly line: number } & (
  | { readonly kind: 'value'; readonly text: string }
  | { readonly kind: 'list'; readonly items: readonly Tree[] }
  | { readonly kind: 'object'; readonly members: ReadonlyMap<string, Tree> }
);

/** Adds a key to an object, where it may be only once. */
export function addMember(members: Map<string, Tree>, key: string, value: Tree, file: FileContext): void {
  const earlier = members.get(key);
  if (earlier) {
    const fault = `repeats the key ${key.slice(0, 80)} from line ${earlier.line}`;
    file.complain(value.line, fault, 'Join the two, or remove one.', 'duplicate-property');
  } else if (key.trim() === '') file.complain(value.line, 'has an empty key', 'Name it, or remove it.');
  else members.set(key, value);
}

/** Gives each value of a tree its dotted name. */
export function flatten(root: Tree, file: FileContext): Document {
  const entries: Document = [];
  const visit = (node: Tree, name: string): void => {
    if (node.kind === 'value') return void entries.push(file.entry(node.line, name, node.text));
    // An empty list is a blank value, so that it hides a lower source's list.
    if (node.kind === 'list' && node.items.length === 0) return void entries.push(file.entry(node.line, name, ''));
    file.count(node.line, name);
    if (node.kind === 'list')
      node.items.forEach((item, i) => visit(isEmptyObject(item) ? blank(item) : item, `${name}[${i}]`));
    else
      for (const [key, member] of node.members) visit(member, name && key[0] !== '[' ? `${name}.${key}` : name + key);
  };
  if (root.kind === 'object') visit(root, '');
  else if (root.kind === 'list' || root.text !== '') {
    const found = root.kind === 'list' ? 'a list' : 'a single value';
    file.complain(root.line, `is ${found} where keys should be`, 'Write key: value, with a space after the colon.');
  }
  return entries;
}

// An item with no value in it would leave a gap in its list.
const isEmptyObject = (node: Tree): boolean => node.kind === 'object' && node.members.size === 0;
const blank = ({ line }: Tree): Tree => ({ kind: 'value', text: '', line });
