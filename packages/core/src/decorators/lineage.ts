import type { Class } from '../model/key-types.js';
import { labelOf, superclassOf } from '../model/key.js';
import { type ClassRecord, hasMemberDecorators, type Marks, recordOf, recordsByMethod } from './record.js';

/** One class in a line of inheritance. */
export interface Generation {
  readonly type: Function;
  readonly record: ClassRecord | undefined;
}

/** A class and its superclasses, the class first. */
export type Lineage = readonly [Generation, ...Generation[]];

export function lineageOf(type: Function): Lineage {
  const lineage: [Generation, ...Generation[]] = [{ type, record: recordOf(type) }];
  for (let next = superclassOf(type); next; next = superclassOf(next)) {
    const record = recordOf(next);
    const outer = lineage.at(-1)!;
    // A proxy shows its target's record as its own.
    if (record && record === outer.record) lineage[lineage.length - 1] = { type: outer.type, record: undefined };
    lineage.push({ type: next, record });
  }
  return lineage;
}

/** A class as its author wrote it, whatever a decorator or a mixin has put in its place. */
export interface WrittenClass {
  /** The class that was written. */
  readonly type: Class;
  readonly label: string;
  /** That of the class which was asked about, and which may stand in its place. */
  readonly lineage: Lineage;
  /** What its class decorators said, above and below any that replaced it. */
  readonly marks: Marks;
  /** The rest of the lineage: what it extends. */
  readonly superclasses: readonly Generation[];
}

export function writtenClassOf(type: Function): WrittenClass {
  const lineage = lineageOf(type);
  let marks: Marks = lineage[0].record ?? {};
  const writtenName = lineage[0].record?.writtenName;
  const writtenDepth = writtenName ? lineage.findIndex(({ type }) => type.name === writtenName) : -1;
  const isStandIn = (at: number): boolean => at < writtenDepth || standsInFor(lineage[at]!.type, lineage[at + 1]!.type);
  let depth = 0;
  while (depth + 1 < lineage.length && isStandIn(depth)) {
    const inner = lineage[depth + 1]!.record;
    // Two stereotypes are two declarations.
    if (marks.stereotype && inner?.stereotype) break;
    if (inner) marks = merged(marks, inner);
    depth++;
  }
  const written = lineage[depth]!.type as Class;
  return { type: written, label: labelOf(written), lineage, marks, superclasses: lineage.slice(depth + 1) };
}

/** What decorators and mixins return in a class's place has no name, takes that class's name, or shares its prototype. */
function standsInFor(outer: Function, inner: Function): boolean {
  return outer.name === '' || outer.name === inner.name || outer.prototype === inner.prototype;
}

function merged(outer: Marks, inner: Marks): Marks {
  const { stereotype, options } = outer.stereotype ? outer : inner;
  const conditions = [outer, inner].flatMap(({ modifiers }) => modifiers?.conditions ?? []);
  const modifiers = (outer.modifiers ?? inner.modifiers) && { ...inner.modifiers, ...outer.modifiers, conditions };
  return { stereotype, options, modifiers, imports: outer.imports ?? inner.imports };
}

/** The lineage with the classes whose methods a mixin has copied into it, each after the class that got them. */
export function withCopiedMixins(lineage: Lineage): Lineage {
  if (!hasMemberDecorators()) return lineage;
  const known = new Set(lineage.map(({ record }) => record));
  const withMixins: Generation[] = [];
  for (const generation of lineage) {
    withMixins.push(generation);
    addMixinsOf(generation.type, known, withMixins);
  }
  return withMixins as unknown as Lineage;
}

function addMixinsOf(type: Function, known: Set<ClassRecord | undefined>, lineage: Generation[]): void {
  for (const name of Object.getOwnPropertyNames(type.prototype)) {
    const method: unknown = Object.getOwnPropertyDescriptor(type.prototype, name)!.value;
    if (typeof method !== 'function' || method === type) continue;
    const record = name === 'constructor' ? recordOf(method) : recordsByMethod.get(method);
    if (!record || known.has(record)) continue;
    known.add(record);
    const members = record.members?.filter(({ isPrivate, isStatic }) => !isPrivate && !isStatic);
    lineage.push({ type: name === 'constructor' ? method : type, record: { members } });
  }
}
