// Decorators of both modes, as one kind of function that marks a site.
import { AdzukiError } from '../model/errors/adzuki-error.js';
import { surplusArguments } from '../model/errors/arguments.js';
import { listOf } from '../model/errors/wording.js';
import { isObject } from '../model/values.js';
import { type ClassRecord, type Marks, type Member, memberFor, recordFor, recordsByMethod } from './record.js';

/** What a decorator was put on. */
export type Site =
  | { readonly kind: 'class'; readonly marks: ClassRecord }
  | { readonly kind: 'method' | 'field'; readonly marks: Member }
  | { readonly kind: 'parameter'; readonly marks: Marks; readonly position: number };

export function isStandardContext(value: unknown): value is DecoratorContext {
  return isObject(value) && 'addInitializer' in value;
}

function standardSite(value: unknown, context: DecoratorContext): Site | undefined {
  if (!context.metadata) misuse('Decorators got no metadata object.', 'Compile with TypeScript 5.2 or later.');
  const record = recordFor(context.metadata);
  if (context.kind === 'class') {
    record.writtenName = context.name;
    return { kind: 'class', marks: record };
  }
  if (context.kind === 'getter') return undefined;
  const { get, set } = context.access as Pick<Member, 'get' | 'set'>;
  const arity = context.kind === 'method' ? (value as Function).length : 0;
  if (context.kind === 'method') recordsByMethod.set(value as Function, record);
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
  // What a decorator below this one has put in the method's place is not on the class yet.
  const latest = isObject(detail) ? detail.value : method;
  if (typeof latest === 'function') recordsByMethod.set(latest, record);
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

type Tagged = { readonly [Symbol.toStringTag]?: unknown };

/** The draft of 2018 gives a decorator one descriptor, and no class or metadata object to record on. */
function refuseOldDraft(name: string, target: unknown): void {
  if (typeof target !== 'object' || (target as Tagged | null)?.[Symbol.toStringTag] !== 'Descriptor') return;
  misuse(
    `@${name} was compiled by the decorators draft of 2018, as Next does without experimentalDecorators.`,
    'Set "experimentalDecorators": true in the compilerOptions of tsconfig.json. With Babel, set the decorators plug-in\'s version to "2023-11".',
  );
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
    refuseOldDraft(name, target);
    const standard = isStandardContext(context);
    const site = standard ? standardSite(target, context) : legacySite(target, context, detail);
    if (site && kinds.includes(site.kind as K)) return void mark(site as Site & { kind: K });
    refuseSite(name, kinds, site, standard ? context.name : (context ?? (target as Function | undefined)?.name));
  };
}

function refuseSite(name: string, kinds: readonly Site['kind'][], site: Site | undefined, where: unknown): never {
  const allowed = kinds.map((kind) => `a ${kind}`);
  const subject = `${site ? `the ${site.kind} ` : ''}${String(where)}`;
  misuse(`@${name} cannot go on ${subject}.`, `Put it on ${listOf(allowed, 'or')}.`);
}

/** Lets a decorator be written with or without brackets, in which it takes `most` arguments. */
export function bracketsOptional(
  name: string,
  most: 0 | 1,
  make: (options?: object) => AnyDecorator,
): (...args: unknown[]) => unknown {
  return (...args) => {
    const isClass = typeof args[0] === 'function' && args[0].prototype !== undefined;
    if (isClass || isDecoratorCall(args)) return make()(args[0], args[1], args[2]);
    requireArguments(name, args, most);
    return make(args[0] as object);
  };
}

/** Refuses `@Name` without brackets, where the arguments are the decorator's own, or with more than `most` arguments. */
export function requireArguments(name: string, args: readonly unknown[], most = Infinity): void {
  refuseOldDraft(name, args[0]);
  if (isDecoratorCall(args)) misuse(`@${name} needs brackets.`, `Write @${name}(...).`);
  const surplus = args.length > most ? surplusArguments(`@${name}`, args, most) : undefined;
  if (surplus) misuse(surplus.message, surplus.cure!);
}

/** Whether the arguments are the ones that a compiler gives a decorator. A legacy one for a class cannot be told. */
function isDecoratorCall(args: readonly unknown[]): boolean {
  if (args.length < 2) return false;
  const [target, context] = args;
  const isPrototype = isObject(target) && Object.hasOwn(target, 'constructor');
  return isStandardContext(context) || (isPrototype && (typeof context === 'string' || typeof context === 'symbol'));
}
