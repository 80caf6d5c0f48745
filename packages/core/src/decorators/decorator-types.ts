import type { Arguments, Arity, ParametersOf } from '../definitions/definition.js';
import type { Class } from '../model/key-types.js';

/** A decorator for a class, standard or legacy. */
export type ClassMarker = (target: Class, context?: ClassDecoratorContext) => void;

/** A decorator for a method, standard or legacy. */
export interface MethodMarker {
  (target: object, name: string | symbol, descriptor: PropertyDescriptor): void;
  (method: Function, context: ClassMethodDecoratorContext): void;
}

/** A decorator for a class or a method, standard or legacy. */
export type Marker = ClassMarker & MethodMarker;

/** A class decorator that checks the constructor against the dependencies `D`, and the instance against `T`. */
export type ComponentDecorator<D, T> = <C extends new (...args: Arguments<D>) => T>(
  target: C & Arity<ParametersOf<C>, D>,
  context?: ClassDecoratorContext,
) => void;

/** A method decorator that checks the method against the function type `F` and the dependencies `D`. */
export interface MethodDecoratorFor<F, D> {
  <M extends F>(
    target: object,
    name: string | symbol,
    descriptor: TypedPropertyDescriptor<M> & Arity<ParametersOf<M>, D>,
  ): void;
  <M extends F>(method: M & Arity<ParametersOf<M>, D>, context: ClassMethodDecoratorContext): void;
}

/** Makes a field an error when it cannot hold a `T`. */
type Holds<Field, T> = [T] extends [Field] ? unknown : { 'the field cannot hold what is injected': never };

/** A decorator for a field, or a legacy parameter, that is given a `T`. Legacy mode cannot check a private field. */
export interface InjectDecorator<T> {
  (target: object, name: string | symbol | undefined, position: number): void;
  <O extends object, K extends string | symbol>(
    target: O,
    name: K & (K extends keyof O ? Holds<O[K], T> : unknown),
    descriptor?: PropertyDescriptor,
  ): void;
  <This, Field>(
    value: unknown,
    context: (ClassFieldDecoratorContext<This, Field> | ClassAccessorDecoratorContext<This, Field>) & Holds<Field, T>,
  ): void;
}
