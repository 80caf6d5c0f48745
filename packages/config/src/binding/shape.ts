import {
  descend,
  flatBelow,
  flatten,
  type Hit,
  isExact,
  isIndex,
  isValue,
  type KeyRule,
  nextKey,
  nextSegment,
  segmentsBelow,
} from '@adzuki/core/internal';
import { type Choice, choicesOf, isScalar, type JsonSchema, membersOf, type Schema } from './json-schema.js';

/** One of an object's named keys, and how many segments of a hit spell it. */
export interface Member {
  readonly key: string;
  readonly size: number;
}

/** What a schema takes, and so what the name of a setting under it can mean. */
export class Shape {
  readonly choices: readonly Choice[];
  readonly scalars: readonly Choice[];
  readonly objects: readonly Choice[];
  readonly list: Choice | undefined;
  /** It takes anything. */
  readonly isOpen: boolean;

  private constructor(
    schema: Schema,
    private readonly root: JsonSchema,
    private readonly known: Map<Schema, Shape>,
  ) {
    this.choices = choicesOf(schema, root);
    this.scalars = this.choices.filter(isScalar);
    this.objects = this.choices.filter(({ type }) => type === 'object');
    this.list = this.choices.find(({ type }) => type === 'array');
    this.isOpen = this.choices.some(({ type }) => type === undefined);
  }

  static of(root: JsonSchema): Shape {
    return new Shape(root, root, new Map());
  }

  get isScalar(): boolean {
    return this.scalars.length === this.choices.length;
  }

  /** The shape of a schema that lies within the same root. */
  inner(schema: Schema): Shape {
    if (!this.known.has(schema)) this.known.set(schema, new Shape(schema, this.root, this.known));
    return this.known.get(schema)!;
  }

  itemAt(index: number): Shape {
    return this.inner(this.list!.prefixItems?.[index] ?? this.list!.items);
  }

  /** Whether what is left of a hit names something in this shape. */
  fits(hit: Hit): boolean {
    if (this.isOpen) return true;
    if (!isExact(hit)) return this.fitsByName(hit) || this.objects.some((object) => this.fitsMap(object, hit));
    const takesValue = this.list !== undefined || this.scalars.some(({ type }) => type !== 'null');
    const { value, name } = hit.entry;
    return takesValue || /^\s*(\$?\{|null$)/.test(value) || (value === '' && !name.variable);
  }

  /** The named key that a hit sets. A variable sets the longest one that it spells and that can take the rest of it. */
  memberOf(object: Choice, hit: Hit): Member | undefined {
    const { keysBySpelling, schemas } = indexOf(object);
    const { entry, depth } = hit;
    for (let size = segmentsBelow(hit); size > 0; size--) {
      const written = entry.name.segments.slice(depth, depth + size).join('.');
      if (!entry.name.variable && schemas.has(written)) return { key: written, size };
      const key = keysBySpelling.get(entry.name.variable ? flatBelow(hit, size) : flatten(written));
      if (key === undefined) continue;
      if (!entry.name.variable || this.inner(schemas.get(key)).fits(descend(hit, size))) return { key, size };
    }
    return undefined;
  }

  /** Where the keys of a map with values of this shape end. */
  get keyRule(): KeyRule {
    return { sizeOf: (hit) => this.sizeOfKey(hit), fits: (rest) => this.fits(rest) };
  }

  /** A written key is kept whole, unless it goes on to name a part of the value, as `main.size` does for a map of pools. */
  private sizeOfKey(hit: Hit): number {
    if (this.isScalar) return segmentsBelow(hit);
    const whole = nextKey(hit)?.size ?? 1;
    const [afterFirst, afterWhole] = [descend(hit, 1), descend(hit, whole)];
    if (whole === 1 || !this.fits(afterWhole)) return 1;
    if (typeof nextKey(afterFirst)?.key !== 'number') return this.fitsByName(afterFirst) ? 1 : whole;
    // `hosts[0]: a` gives an item, unless a single value is as good as a list here.
    const isSingle = isValue(afterWhole) && hit.entry.notes.form !== 'list';
    return isSingle && this.scalars.length === 0 && this.fitsByName(afterFirst) ? 1 : whole;
  }

  private fitsByName(hit: Hit): boolean {
    const next = nextSegment(hit)!;
    const isItem = hit.entry.name.variable ? isIndex(next) : typeof nextKey(hit)?.key === 'number';
    if (this.list && isItem) return this.itemAt(Number(next)).fits(descend(hit, 1));
    return this.objects.some((object) => {
      if (object.unbindable?.some((field) => flatten(field) === flatBelow(hit, segmentsBelow(hit)))) return true;
      const member = this.memberOf(object, hit);
      return (
        member !== undefined && this.inner(indexOf(object).schemas.get(member.key)).fits(descend(hit, member.size))
      );
    });
  }

  private fitsMap({ additionalProperties }: Choice, hit: Hit): boolean {
    if (!additionalProperties) return false;
    const values = this.inner(additionalProperties);
    for (let size = segmentsBelow(hit); size > 0; size--) if (values.fits(descend(hit, size))) return true;
    return false;
  }
}

interface MemberIndex {
  readonly schemas: ReadonlyMap<string, Schema>;
  /** By the key without what its spellings differ in; and, for variables, without its dots too. */
  readonly keysBySpelling: ReadonlyMap<string, string>;
}

const indexes = new WeakMap<Choice, MemberIndex>();

function indexOf(object: Choice): MemberIndex {
  if (!indexes.has(object)) {
    const schemas = new Map(membersOf(object));
    const keys = [...schemas.keys()].reverse();
    const spellings = [
      ...keys.map((key) => [flatten(key).replaceAll('.', ''), key] as const),
      ...keys.map((key) => [flatten(key), key] as const),
    ];
    indexes.set(object, { schemas, keysBySpelling: new Map(spellings) });
  }
  return indexes.get(object)!;
}
