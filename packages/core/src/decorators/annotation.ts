import { type Annotated, type AnnotationKey, type AnnotationUse, keyOfAnnotation } from '../definitions/annotation.js';
import { refuse } from '../model/errors/adzuki-error.js';
import { checkOptions, FLAG } from '../model/errors/option-rules.js';
import { kindOf } from '../model/errors/wording.js';
import { wrapMethod, wrapperIdOf } from '../model/interception.js';
import type { Problem } from '../model/problem.js';
import { type Callable, isText, NONE } from '../model/values.js';
import type { Marker } from './decorator-types.js';
import { decorations, type Member, noteMemberDecorator, recordsByMethod } from './record.js';
import { type AnyDecorator, bracketsOptional, decorator, isStandardContext, misuse } from './site.js';

/** A decorator for methods, and for a class to mark all its public methods. It may go without options if none is required. */
export type Annotation<Options = void> = AnnotationKey<Options> &
  (IsOptional<Options> extends true
    ? WithOptionalOptions<Options>
    : [Options] extends [abstract new (...args: never) => unknown]
      ? (options: 'A class looks like the target of a decorator, so put it in an object') => never
      : (options: Options) => Marker & Annotated);

// Without `strictNullChecks`, `undefined` would extend anything.
type IsOptional<Options> = [Extract<Options, void>] extends [never]
  ? Record<never, never> extends Options
    ? true
    : false
  : true;

type WithOptionalOptions<Options> = ((options?: Options) => Marker & Annotated) & Marker & Annotated;

const NO_OPTIONS = Object.freeze({});

const refuseAnnotation = (problem: Problem): never => refuse(problem, 'make an annotation');

/**
 * Makes a decorator whose meaning comes from an `interceptor`, or from a bean that takes `annotatedWith`. It is the same
 * wherever the id is written. Unless it is `optional`, it is an error to use it where nothing gives it a meaning.
 */
export function annotation<Options = void>(id: string, options?: { readonly optional?: boolean }): Annotation<Options> {
  if (!isText(id)) {
    const message = `An annotation needs an id, but got ${kindOf(id)}.`;
    refuseAnnotation({ code: 'invalid-key', message, cure: "Write annotation('acme.retry')." });
  }
  const { optional = false } = checkOptions(options, { optional: FLAG }, `the annotation ${id}`, refuseAnnotation);
  const key = keyOfAnnotation(id);
  const withOptions = (given: unknown = NO_OPTIONS): AnyDecorator & Annotated => {
    const use: AnnotationUse = { key, isOptional: optional, options: given };
    return Object.assign(annotate(id, use), { '~annotation': use });
  };
  decorations.hasAnnotations = true;
  const bare = withOptions()['~annotation'];
  const made = Object.assign(bracketsOptional(id, 1, withOptions), {
    '~kind': 'ref',
    get: () => key,
    '~annotation': bare,
  });
  return made as unknown as Annotation<Options>;
}

function annotate(id: string, use: AnnotationUse): (target: unknown, context?: unknown, detail?: unknown) => unknown {
  return (target, context, detail) => {
    let unwrapped: Member | undefined;
    decorator(id, ['class', 'method'], (site) => {
      // Decorators apply from the bottom up; annotations are kept as they read.
      site.marks.annotations = [use, ...(site.marks.annotations ?? NONE)];
      if (site.kind === 'class') return;
      const { isStatic, name, wrapperId } = site.marks;
      if (isStatic) misuse(`@${id} is on the static method ${String(name)}.`, 'Make it an instance method.');
      if (!wrapperId) unwrapped = site.marks;
    })(target, context, detail);
    if (!unwrapped) return undefined;

    const descriptor = isStandardContext(context) ? undefined : (detail as PropertyDescriptor);
    const method = (descriptor?.value ?? target) as Callable;
    const wrapper = wrapMethod(method);
    unwrapped.wrapperId = wrapperIdOf(wrapper);
    recordsByMethod.set(wrapper, recordsByMethod.get(method)!);
    noteMemberDecorator();
    if (!descriptor) return wrapper;
    descriptor.value = wrapper;
    // A decorator that is called by hand has no compiler to do this.
    Object.defineProperty(target, context as PropertyKey, descriptor);
    return descriptor;
  };
}
