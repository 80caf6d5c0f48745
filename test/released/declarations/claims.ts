// The files of this folder are compiled, never run. Each statement is one thing that release 0.1.0 declared.
// Types are named, not copied, so each is checked once, on its own members, and additions disturb nothing.

/** Any value of this type. */
export declare function a<Type>(): Type;

/** A released program could use this result as a `Type`. */
export declare function gives<Type>(result: Type): void;

/** A released program could write this as a `Type`. In a literal, a member that `Type` has lost is an error. */
export declare function takes<Type>(written: Type): void;

/** The compiler inferred `Type` for this result: nothing wider or narrower, and not `any`. */
export declare function infers<Type>(): <Result>(result: Result, ...mismatch: Mismatch<Result, Type>) => void;

type Mismatch<Result, Type> = 0 extends 1 & Result
  ? [inferredAny: never]
  : [Result, Type] extends [Type, Result]
    ? []
    : [inferredInstead: Result];
