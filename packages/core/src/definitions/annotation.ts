import { shared } from '../model/across-copies.js';
import type { InjectionPoint } from '../model/injection-point.js';
import type { Intercept } from '../model/interception.js';
import type { Ref, Token } from '../model/key-types.js';
import { toKey } from '../model/key.js';
import { memberOf } from '../model/members.js';

/** As a key, an annotation stands for its interceptors. */
export type AnnotationKey<Options = unknown> = Ref<Intercept<Options>>;

/** An annotation with its options, such as `Retry({ times: 3 })`. */
export interface Annotated {
  readonly '~annotation': object;
}

/** One place where an annotation is written. */
export interface AnnotationUse {
  readonly key: Token;
  readonly isOptional: boolean;
  readonly options: unknown;
}

export const useOf = (value: unknown): AnnotationUse | undefined =>
  memberOf(value, '~annotation') as AnnotationUse | undefined;

/** The same wherever the id is written. */
export const keyOfAnnotation = (id: string): Token =>
  shared(`annotation ${id}`, () => ({ '~kind': 'token', label: `@${id}`, '~annotationId': id }) as unknown as Token);

/** The id of an annotation or of its key; `undefined` for anything else. */
export const annotationIdOf = (value: unknown): string | undefined =>
  memberOf(toKey(value), '~annotationId') as string | undefined;

/** A method that has an annotation, as {@link annotatedWith} lists it. */
export interface AnnotatedMethod<Options = unknown> {
  readonly bean: InjectionPoint;
  readonly method: string;
  readonly options: Options;
  /** Fetches the bean, in the current scope if there is one, and calls the method through its interceptors. */
  readonly invoke: (...args: unknown[]) => Promise<unknown>;
}
