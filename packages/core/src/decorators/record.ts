import type { AnnotationUse } from '../definitions/annotation.js';
import type { BeanModifiers } from '../definitions/definition.js';
import { shared } from '../model/across-copies.js';
import { METADATA, ownMetadataOf, polyfillMetadata } from './polyfill.js';

export type Stereotype = 'Component' | 'Bean' | 'Configuration' | 'AutoConfiguration' | 'Customizer' | 'Interceptor';

/** What decorators said of a class or a method. */
export interface Marks {
  stereotype?: Stereotype;
  options?: object | undefined;
  modifiers?: { -readonly [K in keyof BeanModifiers]: BeanModifiers[K] };
  imports?: unknown[];
  annotations?: readonly AnnotationUse[];
  /** From legacy parameter decorators, by position. */
  parameters?: Injection[];
}

/** Gives a dependency, knowing the emitted type of its field or parameter if there is one. */
export type Injection = (emittedType: unknown) => unknown;

export interface Member extends Marks {
  readonly name: string | symbol;
  readonly isStatic: boolean;
  readonly isPrivate: boolean;
  readonly get: (holder: object) => unknown;
  readonly set: (holder: object, value: unknown) => void;
  /** The most parameters seen on the method, since a wrapping decorator may hide them. */
  arity: number;
  /** The key of a customizer, or the annotation of an interceptor. */
  aim?: unknown;
  /** Set once an annotation has wrapped the method. */
  wrapperId?: symbol | undefined;
  injection?: Injection;
  init?: boolean;
  destroy?: boolean;
}

export interface ClassRecord extends Marks {
  members?: Member[];
  /** The name that the class was written with, which only standard decorators are told. */
  writtenName?: string | undefined;
}

/** Keyed by the class and by its prototype, which a proxy of it shares, in legacy mode; by its metadata object in standard mode. */
const records = openRecords();

// Every decorator leads to the records, so a bundle that has any decorator has the polyfill.
function openRecords(): WeakMap<object, ClassRecord> {
  polyfillMetadata();
  return shared('class records', () => new WeakMap());
}

/** The record that each decorated method is in, by which it is known where a mixin has copied it to. */
export const recordsByMethod = shared('class records by method', () => new WeakMap<object, ClassRecord>());

/** A flag, in the shape that earlier releases share: they follow mixins only once one of these sets has an entry. */
const memberFlag = shared('decorated member names', () => ({ hooks: new Set(), fields: new Set() }));

export const noteMemberDecorator = (): void => void memberFlag.fields.add(true);

/** Whether any class has a hook or an injected field. Until one does, no mixin can have copied any. */
export const hasMemberDecorators = (): boolean => memberFlag.hooks.size + memberFlag.fields.size > 0;

/** How many decorators have been applied. What was read of a class holds until this changes. */
export const decorations = shared<{ count: number; hasAnnotations?: boolean }>('decorations', () => ({ count: 0 }));

/** What decorators said of this very class. */
export function recordOf(type: Function): ClassRecord | undefined {
  const own = records.get(type) ?? records.get(type.prototype as object);
  const standard = Object.hasOwn(type, METADATA) && records.get((type as unknown as Record<symbol, object>)[METADATA]!);
  // A class has both when a decorator was also called on it by hand.
  return own && standard ? { ...standard, ...own } : standard || own;
}

/** A type that `emitDecoratorMetadata` recorded, if it did. */
export function emitted(what: 'type' | 'paramtypes' | 'returntype', type: Function, member?: Member): unknown {
  const holder = member && !member.isStatic ? (type.prototype as object) : type;
  return ownMetadataOf(`design:${what}`, holder, member?.name as string);
}

/** The record of a class, or of a standard decorator's metadata object. It is made if there is none. */
export function recordFor(holder: object): ClassRecord {
  const prototype = (typeof holder === 'function' && (holder.prototype as object | undefined)) || holder;
  const record = records.get(holder) ?? records.get(prototype) ?? {};
  decorations.count++;
  records.set(holder, record).set(prototype, record);
  return record;
}

export function memberFor(record: ClassRecord, member: Member): Member {
  record.members ??= [];
  const known = record.members.find(({ name, isStatic }) => name === member.name && isStatic === member.isStatic);
  if (known) known.arity = Math.max(known.arity, member.arity);
  else record.members.push(member);
  return known ?? member;
}
