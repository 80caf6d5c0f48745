import 'reflect-metadata/lite';
import type { BeanModifiers } from '../definitions/definition.js';
import { superclassOf } from '../definitions/key.js';
import { AdzukiError } from '../errors/adzuki-error.js';
import { listOf } from '../errors/wording.js';
import { shared } from '../support/across-copies.js';
import { isObject } from '../support/values.js';

// Standard decorators link a member to its class only through context.metadata, which tsc leaves undefined unless this
// symbol exists. It is set here because a bundler may drop a module that is imported only for its effect.
const METADATA = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));

export type Stereotype = 'Component' | 'Bean' | 'Configuration' | 'AutoConfiguration' | 'Customizer';

/** What decorators said of a class or a method. */
export interface Marks {
  stereotype?: Stereotype;
  options?: object | undefined;
  modifiers?: { -readonly [K in keyof BeanModifiers]: BeanModifiers[K] };
  imports?: unknown[];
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
  customizes?: unknown;
  injection?: Injection;
  init?: boolean;
  destroy?: boolean;
}

export interface ClassRecord extends Marks {
  members?: Member[];
}

/** What a decorator was put on. */
export type Site =
  | { readonly kind: 'class'; readonly marks: ClassRecord }
  | { readonly kind: 'method' | 'field'; readonly marks: Member }
  | { readonly kind: 'parameter'; readonly marks: Marks; readonly position: number };

/** Keyed by the class in legacy mode, and by its metadata object in standard mode. */
const records = shared('class records', () => new WeakMap<object, ClassRecord>());

export function recordOf(type: Function): ClassRecord | undefined {
  const own = records.get(type);
  const standard = Object.hasOwn(type, METADATA) && records.get((type as unknown as Record<symbol, object>)[METADATA]!);
  // A class has both when a decorator was also called on it by hand.
  return own && standard ? { ...standard, ...own } : standard || own;
}

/** One class in a line of inheritance. */
export interface Generation {
  readonly type: Function;
  readonly record: ClassRecord | undefined;
}

/** A class and its superclasses, the class first. */
export type Lineage = readonly [Generation, ...Generation[]];

export function lineageOf(type: Function): Lineage {
  const lineage: [Generation, ...Generation[]] = [{ type, record: recordOf(type) }];
  for (let next = superclassOf(type); next; next = superclassOf(next))
    lineage.push({ type: next, record: recordOf(next) });
  return lineage;
}

/** A type that `emitDecoratorMetadata` recorded, if it did. */
export function emitted(what: 'type' | 'paramtypes' | 'returntype', type: Function, member?: Member): unknown {
  const holder = member && !member.isStatic ? (type.prototype as object) : type;
  return Reflect.getOwnMetadata(`design:${what}`, holder, member?.name as string);
}

function recordFor(holder: object): ClassRecord {
  let record = records.get(holder);
  if (!record) records.set(holder, (record = {}));
  return record;
}

function memberFor(record: ClassRecord, member: Member): Member {
  const known = (record.members ??= []).find(
    ({ name, isStatic }) => name === member.name && isStatic === member.isStatic,
  );
  if (known) known.arity = Math.max(known.arity, member.arity);
  else record.members.push(member);
  return known ?? member;
}

export function isStandardContext(value: unknown): value is DecoratorContext {
  return isObject(value) && 'addInitializer' in value;
}

function standardSite(value: unknown, context: DecoratorContext): Site | undefined {
  if (!context.metadata) misuse('Decorators got no metadata object.', 'Compile with TypeScript 5.2 or later.');
  const record = recordFor(context.metadata);
  if (context.kind === 'class') return { kind: 'class', marks: record };
  if (context.kind === 'getter') return undefined;
  const { get, set } = context.access as Pick<Member, 'get' | 'set'>;
  const arity = context.kind === 'method' ? (value as Function).length : 0;
  const member = { name: context.name, isStatic: context.static, isPrivate: context.private, get, set, arity };
  return { kind: context.kind === 'method' ? 'method' : 'field', marks: memberFor(record, member) };
}

function legacySite(target: unknown, name: unknown, detail: unknown): Site | undefined {
  const isStatic = typeof target === 'function';
  if (!isStatic && !isObject(target)) return undefined;
  const record = recordFor(isStatic ? target : target.constructor);
  if (name === undefined) {
    if (!isStatic) return undefined;
    return typeof detail === 'number'
      ? { kind: 'parameter', marks: record, position: detail }
      : { kind: 'class', marks: record };
  }
  const key = name as string;
  const method: unknown = Object.getOwnPropertyDescriptor(target, key)?.value;
  const marks = memberFor(record, {
    name: key,
    isStatic,
    isPrivate: false,
    get: (holder) => (holder as Record<string, unknown>)[key],
    set: (holder, value) => void ((holder as Record<string, unknown>)[key] = value),
    arity: typeof method === 'function' ? method.length : 0,
  });
  if (typeof detail === 'number') return { kind: 'parameter', marks, position: detail };
  return { kind: typeof method === 'function' && detail ? 'method' : 'field', marks };
}

export function misuse(message: string, cure: string): never {
  throw new AdzukiError([{ code: 'invalid-decorator', message, cure }], { action: 'apply a decorator' });
}

export type AnyDecorator = (target: unknown, context?: unknown, detail?: unknown) => void;

/** A decorator for both modes that records on the site, if the site is one of `kinds`. */
export function decorator<K extends Site['kind']>(
  name: string,
  kinds: readonly K[],
  mark: (site: Site & { kind: K }) => unknown,
): AnyDecorator {
  // It must return nothing: a decorator's result replaces what it decorates.
  return (target, context, detail) => {
    const standard = isStandardContext(context);
    const site = standard ? standardSite(target, context) : legacySite(target, context, detail);
    if (site && kinds.includes(site.kind as K)) return void mark(site as Site & { kind: K });
    const where = standard ? context.name : (context ?? (target as Function | undefined)?.name);
    const places = listOf(
      kinds.map((kind) => `a ${kind}`),
      'or',
    );
    misuse(
      `@${name} cannot go on ${site ? `the ${site.kind} ` : ''}${String(where as string)}.`,
      `Put it on ${places}.`,
    );
  };
}

/** Lets a decorator whose only argument is optional be written with or without brackets. */
export function bracketsOptional(make: (options?: object) => AnyDecorator): (...args: unknown[]) => unknown {
  return (...args) =>
    args.length > 1 || typeof args[0] === 'function' ? make()(args[0], args[1], args[2]) : make(args[0] as object);
}

/** Refuses `@Name` written without brackets, where the arguments are the decorator's own. */
export function requireBrackets(name: string, args: readonly unknown[]): void {
  const legacyMember = isObject(args[0]) && Object.hasOwn(args[0], 'constructor') && args.length === 3;
  if (legacyMember || isStandardContext(args[1])) misuse(`@${name} needs brackets.`, `Write @${name}(...).`);
}
