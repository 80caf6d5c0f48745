// The compiler heads every fault in a decorator's arguments with "Unable to resolve signature", but prints a wrong result
// in the first line. So what a decorator's own signatures refuse falls to one of these, whose result no decorator may have.
import type { Arguments, ParametersOf } from '../definitions/definition.js';
import type { Class } from '../model/key-types.js';

/** Names the first of the parameters `Taken` that the arguments `Given` do not fit, and is `Otherwise` if all fit. */
type ParameterFault<Given, Taken extends readonly unknown[], Otherwise, Count extends 1[] = [1]> = [Given] extends [
  readonly [infer First, ...infer Rest],
]
  ? Taken extends readonly []
    ? Otherwise
    : [First] extends [Taken[0]]
      ? ParameterFault<Rest, Taken extends readonly [unknown?, ...infer Later] ? Later : [], Otherwise, [...Count, 1]>
      : [`parameter ${Count['length']} takes`, Taken[0], 'but would get', First]
  : [Given, Taken] extends [readonly [], readonly [unknown, ...unknown[]]]
    ? [`deps has no entry for parameter ${Count['length']}, which takes`, Taken[0]]
    : Otherwise;

type ResultFault<Made, Wanted> = [Made] extends [Wanted]
  ? ['deps must have one entry for each parameter, and no more']
  : ['it makes', Made, 'but must provide', Awaited<Wanted>];

type ClassFault<C, D, T> = C extends new (...args: never) => infer Made
  ? ParameterFault<Arguments<D>, ParametersOf<C>, ResultFault<Made, T>>
  : ['the class is abstract, or its constructor is not public'];

type MethodFault<M, F> = [M, F] extends [(...args: never) => infer Made, (...args: never) => infer Wanted]
  ? ParameterFault<ParametersOf<F>, ParametersOf<M>, ResultFault<Made, Wanted>>
  : ['it is not a method'];

/** For the compiler only: words its error for a class that a {@link ComponentDecorator} refuses. */
export interface ClassMisfit<D, T> {
  <C extends Class>(target: C, context?: ClassDecoratorContext): ClassFault<C, D, T>;
}

/** For the compiler only: words its error for a method that a {@link MethodDecoratorFor} refuses. */
export interface MethodMisfit<F> {
  <M>(target: object, name: string | symbol, descriptor: TypedPropertyDescriptor<M>): MethodFault<M, F>;
  <M>(method: M, context: ClassMethodDecoratorContext): MethodFault<M, F>;
}

/** For the compiler only: words its error for a field that an {@link InjectDecorator} refuses. */
export interface FieldMisfit<T> {
  <O extends object, K extends keyof O>(
    target: O,
    name: K,
    descriptor?: PropertyDescriptor,
  ): ['the field takes', O[K], 'but would get', T];
  <This, Field>(
    value: unknown,
    context: ClassFieldDecoratorContext<This, Field> | ClassAccessorDecoratorContext<This, Field>,
  ): ['the field takes', Field, 'but would get', T];
}
