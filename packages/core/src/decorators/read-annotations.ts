import type { AnnotationUse } from '../definitions/annotation.js';
import { publicMethodAnnotation } from '../definitions/read-bean.js';
import type { BeanSpec, MethodAnnotation } from '../definitions/spec.js';
import { interceptionOf, wrapMethod, wrapperIdOf } from '../model/interception.js';
import { methodOf, prototypeOf } from '../model/members.js';
import { type Callable, NONE } from '../model/values.js';
import { lineageOf, withCopiedMixins } from './lineage.js';
import { functionAt, holdersOf, isPlatformPrototype } from './prototypes.js';
import { hookOf } from './read-injection.js';
import { decorations, recordOf } from './record.js';

/** What a bean's methods are annotated with, as far as that is known before it is built. */
export function annotationsOfBean(spec: BeanSpec): readonly MethodAnnotation[] {
  if (!decorations.hasAnnotations || spec.role) return NONE;
  const ofClasses = foreseenClassesOf(spec).flatMap(annotationsOfClass);
  return ofClasses.length > 0 ? overlaid(ofClasses, spec.annotations) : spec.annotations;
}

/** A factory is taken to give the classes that it provides. A value that another container made is that one's concern. */
function foreseenClassesOf({ use, type, declared, target }: BeanSpec): readonly unknown[] {
  if (use === 'value') return interceptionOf(target) ? NONE : [classOfInstance(target)];
  if (use === 'external' || use === 'supplied') return NONE;
  if (type) return [type];
  const isSuperclass = (key: unknown): boolean =>
    declared.some((other) => Object.prototype.isPrototypeOf.call(key, other));
  return declared.filter((key) => typeof key === 'function' && !isSuperclass(key));
}

export const classOfInstance = (instance: unknown): unknown => methodOf(prototypeOf(instance), 'constructor');

let known = { byClass: new WeakMap<Function, readonly MethodAnnotation[]>(), asOf: 0 };

/** Annotations go by a method's name, so an override keeps them. */
export function annotationsOfClass(type: unknown): readonly MethodAnnotation[] {
  if (!decorations.hasAnnotations || typeof type !== 'function' || !type.prototype) return NONE;
  if (known.asOf !== decorations.count) known = { byClass: new WeakMap(), asOf: decorations.count };
  if (!known.byClass.has(type)) known.byClass.set(type, readAnnotations(type));
  return known.byClass.get(type)!;
}

/** Of one annotation on one method, a subclass's counts over its superclass's, and a method's over any class's. */
function readAnnotations(type: Function): MethodAnnotation[] {
  const records = withCopiedMixins(lineageOf(type))
    .flatMap(({ record }) => record ?? NONE)
    .reverse();
  const onEveryMethod = (uses: readonly AnnotationUse[]): MethodAnnotation[] =>
    publicMethodsOf(type).flatMap((name) => uses.map((use) => publicMethodAnnotation(name, use)));
  const ofClasses = records.map(({ annotations }) => (annotations ? onEveryMethod(annotations) : NONE));
  const ofMethods = records.map(({ members = [] }) =>
    members.flatMap((member) =>
      (member.annotations ?? NONE).map((use) => ({
        ...hookOf({ member }),
        name: String(member.name),
        use,
        wrapperId: member.isPrivate ? member.wrapperId : undefined,
      })),
    ),
  );
  return [...ofClasses, ...ofMethods].reduce<MethodAnnotation[]>(overlaid, []);
}

function overlaid(lower: readonly MethodAnnotation[], upper: readonly MethodAnnotation[]): MethodAnnotation[] {
  const isHidden = ({ member, use }: MethodAnnotation): boolean =>
    member !== undefined && upper.some((each) => each.member === member && each.use.key === use.key);
  return [...lower.filter((each) => !isHidden(each)), ...upper];
}

/** Inherited ones too, but not those of the platform's classes. */
function publicMethodsOf(type: Function): string[] {
  const holders = holdersOf(type.prototype).filter((holder) => !isPlatformPrototype(holder));
  const names = holders.flatMap((holder) =>
    Object.getOwnPropertyNames(holder).filter((name) => functionAt(holder, name)),
  );
  return [...new Set(names)].filter((name) => name !== 'constructor');
}

/** For before a factory runs: a constructor may bind a method, and must find its wrapper there. */
export function wrapForeseenClasses(spec: BeanSpec): void {
  for (const type of foreseenClassesOf(spec))
    for (const { member } of annotationsOfClass(type))
      if (member) ensureWrapper((type as Function).prototype as object, member);
}

/**
 * The id of the wrapper that a call of an annotated class's public method goes through. A method that has none, being an
 * override or marked through its class, gets one now.
 */
export function ensureWrapper(prototype: object, name: PropertyKey): symbol | undefined {
  const holder = holdersOf(prototype).find((each) => Object.hasOwn(each, name)) ?? prototype;
  const method = functionAt(holder, name) as Callable | undefined;
  const members = recordOf(holder.constructor)?.members;
  // Another library's decorator may have wrapped ours in turn.
  const id = members?.find((member) => member.name === name && !member.isStatic)?.wrapperId ?? wrapperIdOf(method);
  if (id || !method) return id;
  const value = wrapMethod(method);
  return Reflect.defineProperty(prototype, name, { value, writable: true, configurable: true })
    ? wrapperIdOf(value)
    : undefined;
}
