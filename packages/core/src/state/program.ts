// The contract between a bean's operations, which are in `program/`, and the two engines that take them.
import type { HookMethod } from '../definitions/spec.js';
import type { CustomizerCandidate } from '../plan/candidates.js';
import type { Link } from '../plan/link/linked-bean.js';
import type { BeanState } from './bean-state.js';
import type { Build } from './build.js';
import type { CallArguments } from './call-arguments.js';
import type { ScopeState } from './owner.js';

/** All that is done to make one instance of a bean. */
export interface Program {
  readonly need: NeedOperation;
  /** They run in order, once all the needs are there. The last is `keep`. */
  readonly operations: readonly Operation[];
  /** How many values a build has besides its needs. */
  readonly inputCount: number;
  /** Some operation may give a promise. */
  readonly mayWait: boolean;
  /** For a factory: the prototype of the results that this program is for. */
  readonly prototype: object | null | undefined;
  /** Unset where `destroy` is `false`, which turns off the dispose symbols too. */
  readonly destroy: DestroyHooks | undefined;
  /** Every instance has something to dispose, whether or not it has a dispose symbol. */
  readonly alwaysDisposes: boolean;
  /** It has hooks or customizers, or turns hooks off: so it matters whose an instance is. */
  readonly hasEffects: boolean;
}

/** Puts a build's needs into its `values`. */
export interface NeedOperation {
  /** Goes on from the build's `asked`. It stops after the first need that is not built, and gives it. */
  run(build: Build): BeanState | undefined;
  emit(code: Code): void;
}

export interface Operation {
  readonly kind:
    | 'read'
    | 'construct'
    | 'accept'
    | 'own'
    | 'check'
    | 'field'
    | 'intercept'
    | 'hook'
    | 'customize'
    | 'replace'
    | 'keep';
  /** Does the work for one build. What it returns, or that one's settled value, is the build's next `result`. */
  readonly run: (build: Build) => unknown;
  /** Writes code that does the same, or that leaves the rest of the call to the builder. */
  readonly emit: (code: Code) => void;
  /** Set if its result may have to be waited for. */
  readonly awaits?: Awaits | undefined;
  /** It takes over the result of the one before it, so closing must not come between the two. */
  readonly takesResult?: boolean;
  /** The public method that is all it checks or calls. */
  readonly member?: PropertyKey | undefined;
  readonly customizer?: CustomizerCandidate | undefined;
}

interface Awaits {
  readonly isPending: (result: unknown) => boolean;
  /** Goes before the bean's name in "waiting for ...". */
  readonly label: string;
}

/**
 * Writes one bean's part of a generated function. In it, `result`, `scope` and `stack` are variables. The text must be made of
 * fixed words and numbers: everything of the app's goes in as a constant.
 */
export interface Code {
  readonly bean: BeanState;
  readonly program: Program;
  /** The variables for those members of its build, and for the `held` of the build that it is for. */
  readonly values: readonly string[];
  readonly instance: string;
  readonly owned: string;
  readonly held: string;
  readonly heldByParent: string;
  /** An expression for what its asker passes. */
  readonly callArguments: string;
  /** It goes straight to a caller outside any scope. */
  readonly isForCaller: boolean;
  constant(value: unknown): string;
  line(statement: string): void;
  /** Sets `result` to an expression that runs the app's code. It must be the last thing that an operation writes. */
  callApp(expression: string): void;
  /** Leaves this operation, and all the rest, to the builder if the test holds. */
  leaveIf(test: string): void;
  /** Evaluates a test that reads the app's object, and gives a variable for it. One that throws counts as true. */
  probe(test: string): string;
  /** Builds one of its needs into that one's value. */
  build(slot: number): void;
}

/** Gives the value of a link that needs no bean to be built. */
export type Reader = (scope: ScopeState | undefined, callArguments: CallArguments | undefined) => unknown;

/** The operations that depend on the container. An extension may wrap them. */
export interface Lowering {
  readonly need: NeedOperation;
  /** Puts the value of a link that is no single bean at `slot`. Its beans are the needs from `firstNeed` on. */
  read(bean: BeanState, link: Link, firstNeed: number, slot: number): Operation;
  /** Gives the instance, from the values at `slots`. */
  construct(bean: BeanState, slots: readonly number[]): readonly Operation[];
}

/** How an instance is disposed. Its methods are looked up when that time comes. */
export interface DestroyHooks {
  readonly methods: readonly HookMethod[];
  /** The option `destroy`, if it is a function. */
  readonly callback: ((instance: unknown) => unknown) | undefined;
}

/** Gives every operation one shape, which keeps the builder's loop monomorphic. */
export function operation({ kind, run, emit, awaits, takesResult = false, member, customizer }: Operation): Operation {
  return { kind, run, emit, awaits, takesResult, member, customizer };
}
