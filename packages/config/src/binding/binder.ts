import {
  descend,
  flatBelow,
  flatten,
  type Hit,
  isExact,
  isRecord,
  isValue,
  listIn,
  listOrText,
  parseEntry,
  type PropertyNode,
  segmentsBelow,
  singleOf,
  splitAtCommas,
  valueAt,
} from '@adzuki/core/internal';
import type { Faults } from './faults.js';
import { type Choice, joinObjects, membersOf, NATIVE_TYPE } from './json-schema.js';
import { expected, fitsScalar, parseScalar, scalarAt } from './scalars.js';
import type { Shape } from './shape.js';
import { isGivenNull, writtenShapeOf, writtenValueOf } from './written.js';

type Member = [key: string, value: unknown];

/**
 * Builds a value of a schema's shape from properties. It goes by the schema rather than by what is there, because only
 * the schema can tell that `MAIL_SMTP_HOST` is `smtpHost` and not `smtp.host`.
 */
export class Binder {
  /** The objects that are there only because they are required. */
  private readonly hollow = new Set<unknown>();

  constructor(
    private readonly faults: Faults,
    /** The names whose blank text the schema has refused, and which so count as unset. */
    private readonly unset: ReadonlySet<string>,
  ) {}

  /** The value of a node; `undefined` if it is not set, or has a fault. A required object is there even if it is empty. */
  bind(given: PropertyNode, shape: Shape, required: boolean): unknown {
    // A variable that spells nothing in the schema is another program's, or another property's.
    const node = given.where((hit) => !hit.entry.name.variable || shape.fits(hit));
    this.faults.visit(node, shape, required);
    return this.faults.noting(node.name, () => {
      node.refuseClashes();
      if (this.unset.has(node.name)) return node.passOverBlank(node.single()!);
      if (shape.isOpen) return this.anything(node, shape);
      if (shape.isScalar) return scalarAt(node, shape.scalars);
      if (isGivenNull(node, shape)) return null;
      const takesText = shape.scalars.some(({ type }) => type !== 'null');
      const written = writtenShapeOf(node, shape);
      const isScalar = takesText && written === 'single' && (!shape.list || fitsScalar(node, shape.scalars));
      if (isScalar) return scalarAt(node, shape.scalars);
      const isList = shape.objects.length === 0 || written === 'list' || written === 'single';
      if (shape.list && isList) return this.list(node, shape);
      return this.object(node.withJsonParsed('object'), shape, required && !takesText && !shape.list);
    });
  }

  private anything(node: PropertyNode, shape: Shape): unknown {
    if (shape.choices.some((choice) => choice[NATIVE_TYPE] === 'unconverted')) return valueAt(node);
    const open = shape.inner(true);
    switch (writtenShapeOf(node, open)) {
      case 'single':
        return writtenValueOf(node);
      case 'list':
        return node.shape === 'list' ? listIn(node).map((item) => this.bind(item, open, true)) : [];
      case 'object':
        return Object.fromEntries(this.entries(node, open));
      case undefined:
        return undefined;
    }
  }

  private list(node: PropertyNode, shape: Shape): unknown {
    const list = listOrText(node);
    if (list === undefined) return undefined;
    const collect = (items: unknown[]): unknown => (shape.list![NATIVE_TYPE] === 'set' ? new Set(items) : items);
    if (Array.isArray(list)) return collect(list.map((item, i) => this.item(item, shape.itemAt(i))));
    const parseItem = (text: string, i: number): unknown => {
      const { isOpen, scalars, choices } = shape.itemAt(i);
      if (isOpen || scalars.length > 0) return parseScalar(text, isOpen ? choices : scalars, undefined);
      throw new Error(`Make it a list, each item ${expected(choices)}.`);
    };
    const texts = splitAtCommas(node.textOf(list)).filter(Boolean);
    return collect(texts.length === 0 ? [] : (parseEntry(node, list, () => texts.map(parseItem)) as unknown[]));
  }

  private item(node: PropertyNode, shape: Shape): unknown {
    const item = this.bind(node, shape, true);
    if (item === undefined) this.faults.refuse(node, 'Give the item a value, or remove it.');
    return item;
  }

  private object(node: PropertyNode, shape: Shape, required: boolean): object | undefined {
    this.faults.checkIsObject(node);
    // This is also what ends a schema that holds itself.
    if (!required && node.hits.every(isValue)) return undefined;
    const fitting = shape.objects.filter((object) => shape.objects.length === 1 || hasTags(node, shape, object));
    const object = joinObjects(fitting.length > 0 ? fitting : shape.objects);
    const { byMember, others } = partition(node, shape, object);
    const bound = membersOf(object).map(([key, schema]): Member => {
      const isRequired = object.required?.includes(key) ?? false;
      return [key, this.bind(node.child(key, byMember.get(key) ?? []), shape.inner(schema), isRequired)];
    });
    const values = object.additionalProperties;
    if (!values) this.faults.unknown(others, object);
    const set = [...bound, ...(values ? this.entries(others, shape.inner(values)) : [])].filter(
      ([, value]) => value !== undefined,
    );

    const isWrittenEmpty = node.hits.some((hit) => isExact(hit) && !isValue(hit));
    const isHollow = !isWrittenEmpty && set.every(([, value]) => this.hollow.has(value));
    if (isHollow && !required) return undefined;
    // Spreading and fromEntries define own properties, so a key named __proto__ stays data.
    const defaults = isRecord(object.default) && shape.objects.length === 1 ? object.default : {};
    const result = { ...defaults, ...Object.fromEntries(set) };
    if (isHollow) this.hollow.add(result);
    return result;
  }

  /** A map's entries. One that a file names is there, though it sets nothing. */
  private entries(node: PropertyNode, values: Shape): Member[] {
    const children = node.entries({
      ...values.keyRule,
      onMerged: (kept, merged) => this.faults.respelled(node, kept, merged),
    });
    return children.map(([key, child]): Member => {
      const value = this.bind(child, values, child.hits.some(isLeftBlank));
      this.hollow.delete(value);
      return [key, value];
    });
  }
}

const isLeftBlank = (hit: Hit): boolean => isExact(hit) && hit.entry.value === '' && !hit.entry.name.variable;

/** The hits below a node, by the named key that each sets, and a node of the others. */
function partition(
  node: PropertyNode,
  shape: Shape,
  object: Choice,
): { byMember: Map<string, Hit[]>; others: PropertyNode } {
  const byMember = new Map(membersOf(object).map(([key]): [string, Hit[]] => [key, []]));
  const spellings = new Set(Array.from(byMember.keys(), flatten));
  // MAIL_PORT_25_TCP does not fit the key port, and gives no other key of that name either.
  const startsWithMember = (hit: Hit): boolean =>
    Array.from({ length: segmentsBelow(hit) }).some((_, i) => spellings.has(flatBelow(hit, i + 1)));
  const others = node.where((hit) => {
    if (isExact(hit)) return false;
    const member = spellings.size > 0 ? shape.memberOf(object, hit) : undefined;
    if (member) byMember.get(member.key)!.push(descend(hit, member.size));
    return !member && !(hit.entry.name.variable && startsWithMember(hit));
  });
  return { byMember, others };
}

/** Whether the keys that have fixed values, such as `kind: 'smtp'`, have those values. */
function hasTags(node: PropertyNode, shape: Shape, object: Choice): boolean {
  const { byMember } = partition(node, shape, object);
  return membersOf(object).every(([key, schema]) => {
    const tags = shape.inner(schema).choices.flatMap((choice) => choice.enum ?? [undefined]);
    if (tags.includes(undefined)) return true;
    const member = node.child(key, byMember.get(key)!);
    const entry = singleOf(member, false);
    const text = entry && member.textOf(entry).trim();
    return !text || tags.some((tag) => typeof tag !== 'string' || flatten(tag) === flatten(text));
  });
}
