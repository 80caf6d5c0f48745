import { refuse } from '../model/errors/adzuki-error.js';
import { append } from '../model/graph.js';
import type { Problem } from '../model/problem.js';
import { NONE } from '../model/values.js';
import type { Display } from './display.js';
import { descend, type Entry, type Hit, isExact, nextSegment } from './entry.js';
import { hitsInJson } from './json-text.js';
import { groupByKey, type KeyRule } from './map-keys.js';
import { childName, isIndex } from './names.js';
import { droppedByFields, hiddenByBlank, spelledTwice } from './passed-over.js';
import { expand, refuseFlag } from './placeholders.js';
import { isNumbered, ofTopSource, type Store } from './store.js';

/** What a node needs of its environment. */
export interface NodeContext {
  readonly store: Store;
  readonly display: Display;
  /** Heard only while a container is planned. */
  warn(warning: Problem): void;
}

/** The entries with a clash that have been read, and so are known to be a map's keys or have been refused. */
export const settledClashes = new WeakSet<Entry>();

/** All that the sources give at and under one name, highest first. Whoever reads it says which shape it wants. */
export class PropertyNode {
  constructor(
    readonly name: string,
    readonly hits: readonly Hit[],
    readonly context: NodeContext,
  ) {}

  child(key: string | number, hits: readonly Hit[]): PropertyNode {
    return new PropertyNode(childName(this.name, key), hits, this.context);
  }

  where(test: (hit: Hit) => boolean): PropertyNode {
    return new PropertyNode(this.name, this.hits.filter(test), this.context);
  }

  /** The hits that decide its shape. A longer variable has no say unless it is an item. */
  get deciding(): readonly Hit[] {
    let rest = this.hits.filter((hit) => isUnambiguous(hit) || isIndex(nextSegment(hit)!));
    for (let top = ofTopSource(rest); top.length > 0; top = ofTopSource(rest)) {
      if (top.some(isUnambiguous)) return top.filter((hit) => isUnambiguous(hit) || !top.some(isExact));
      if (isNumbered(top)) return top;
      rest = rest.slice(top.length);
    }
    return NONE;
  }

  /** What it is, where nobody says what is wanted. */
  get shape(): 'single' | 'list' | 'object' | undefined {
    const { hits } = this;
    if (hits.length === 0) return undefined;
    const deciding = isValue(hits[0]!) ? hits.slice(0, 1) : this.deciding;
    if (deciding.some(isValue)) return 'single';
    return isNumbered(deciding) ? 'list' : 'object';
  }

  /** The entry that gives the name itself a value. */
  single(): Entry | undefined {
    const values = this.hits.filter(isValue);
    if (values.length === 0) return undefined;
    const [first, ...twins] = ofTopSource(values).map(({ entry }) => entry);
    const spelled = twins.find(({ name, written }) => name.variable && written === this.name);
    const entry = spelled ?? first!;
    if (entry.notes.deniedBy) refuseFlag(entry);
    this.refuseClashes();
    const rival = twins.find(({ value, notes }) => value !== entry.value && (notes.isArgument ?? entry.name.variable));
    const isAskedForItself = entry.name.variable && entry.written === this.name;
    if (rival && !isAskedForItself) this.context.warn(spelledTwice(this.name, entry, rival));
    return entry;
  }

  /** Two spellings that reach one node are no two keys. */
  refuseClashes(): void {
    const clashing = this.hits.filter(({ entry }) => entry.notes.clash);
    for (const { entry } of clashing.filter(isExact)) settledClashes.add(entry);
    for (const { entry } of clashing.filter(isExact)) {
      const rival = clashing.find(
        (hit) => hit.entry.source === entry.source && (!isExact(hit) || hit.entry.value !== entry.value),
      );
      if (!rival) continue;
      settledClashes.add(rival.entry);
      refuse(entry.notes.clash!, 'read a property');
    }
  }

  textOf(entry: Entry): string {
    return expand(entry, this.context.store);
  }

  /** Gives the value of a blank that counts as unset here. It still hides the lower sources, which a variable seldom means to. */
  passOverBlank(entry: Entry): undefined {
    const isFromProcess = entry.name.variable || entry.notes.isArgument;
    const hidden =
      isFromProcess &&
      this.hits.find((hit) => hit.entry.source !== entry.source && isUnambiguous(hit) && hit.entry.value.trim() !== '');
    if (hidden) this.context.warn(hiddenByBlank(this.name, entry, hidden.entry));
    return undefined;
  }

  /** Its items, if the highest source that gives any numbers them from 0 without a gap. A list comes whole from one source. */
  items(): PropertyNode[] | undefined {
    const given = this.hits.filter((hit) => isUnambiguous(hit) || isIndex(nextSegment(hit)!));
    const top = ofTopSource(given);
    if (!isNumbered(top)) return undefined;
    const byIndex = new Map<string, Hit[]>();
    for (const hit of top) append(byIndex, nextSegment(hit)!, descend(hit, 1));
    const dropped = droppedByFields(this.name, top, given.slice(top.length));
    if (dropped) this.context.warn(dropped);
    return Array.from(byIndex, (_, i) => this.child(i, byIndex.get(String(i))!));
  }

  /** Its keys, each with what lies under it. Objects merge leaf by leaf. */
  entries(rule: KeyRule): [key: string, node: PropertyNode][] {
    return Array.from(groupByKey(this.hits, rule, this.context.store), ([key, hits]) => [key, this.child(key, hits)]);
  }

  /** The node with JSON text taken apart, for a reader that wants a list or an object. */
  withJsonParsed(wanted: 'list' | 'object'): PropertyNode {
    const parse = (hit: Hit): Hit[] => hitsInJson(this.name, hit.entry, wanted, this.context.store) ?? [hit];
    const hits = this.hits.flatMap((hit) => (isValue(hit) ? parse(hit) : hit));
    return new PropertyNode(this.name, hits, this.context);
  }

  /** Throws that what it is does not fit. `entry` is its single value, if that is what is at fault. */
  refuse(entry: Entry | undefined, cure: string): never {
    const what = entry ? quoted(this.context.display.show(entry)) : this.shape === 'list' ? 'a list' : 'an object';
    const message = `The property ${this.name} (${(entry ?? this.hits[0]!.entry).origin}) is ${what}, which does not fit.`;
    return refuse({ code: 'invalid-property', message, cure }, 'read a property');
  }
}

/** A single value at the name itself. `{}` is an object. */
export const isValue = (hit: Hit): boolean => isExact(hit) && hit.entry.notes.form !== 'object';

/** A longer variable may be another property altogether: MAIL_HOST_NAME need not lie under mail.host. */
const isUnambiguous = (hit: Hit): boolean => isExact(hit) || !hit.entry.name.variable;

/** A masked value in quotes, cut short for a message. */
export const quoted = (value: string): string => `'${value.length > 60 ? `${value.slice(0, 57)}...` : value}'`;
