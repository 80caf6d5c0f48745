import { nestedName, type WrittenForm } from '@adzuki/core/internal';
import type { Document, FileContext } from './document.js';

/** A nested document, as YAML and JSON give it. An alias is the same node in a second place. */
export type Tree = { readonly line: number } & (
  | { readonly kind: 'value'; readonly text: string; readonly form: WrittenForm }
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
  const visit = (node: Tree, parent: string, path: readonly (string | number)[]): void => {
    const name = nestedName(parent, path.at(-1)!);
    const add = (text: string, form: WrittenForm): void =>
      void entries.push(file.entry(node.line, name, text, { path, form }));
    if (node.kind === 'value') return add(node.text, node.form);
    const children = node.kind === 'list' ? [...node.items.entries()] : [...node.members];
    // An empty list is a blank value, so that it hides a lower source's list.
    if (children.length === 0) return add(node.kind === 'list' ? '' : '{}', node.kind);
    file.count(node.line, name);
    for (const [key, child] of children) visit(child, name, [...path, key]);
  };
  if (root.kind === 'object') for (const [key, member] of root.members) visit(member, '', [key]);
  else if (root.kind === 'list' || root.text !== '') {
    const found = root.kind === 'list' ? 'a list' : 'a single value';
    file.complain(root.line, `is ${found} where keys should be`, 'Write key: value, with a space after the colon.');
  }
  return entries;
}
