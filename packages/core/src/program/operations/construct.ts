import { isPromise } from '../../model/members.js';
import type { Callable } from '../../model/values.js';
import type { Build } from '../../state/build.js';
import { type Code, type Operation, operation } from '../../state/program.js';

/** The slots of a call's arguments. Unset where those are all the values. */
type Slots = readonly number[] | undefined;

export const valuesAt = <T>(values: readonly T[], slots: Slots): readonly T[] =>
  slots ? slots.map((slot) => values[slot]!) : values;

const targetOf = ({ bean }: Build | Code): unknown => bean!.linked.spec.target;

const emitCall = (code: Code, slots: Slots): string =>
  `${code.constant(targetOf(code))}(${valuesAt(code.values, slots).join()})`;

/** Calls the bean's constructor. */
export function construct(slots: Slots): Operation {
  return operation({
    kind: 'construct',
    run: (build) => instantiate(targetOf(build) as Constructor, valuesAt(build.values, slots)),
    emit: (code) => code.callApp(`new ${emitCall(code, slots)}`),
  });
}

/** Calls the bean's factory. A mock or a query builder may have a `then` too, so only a real promise is awaited. */
export function callFactory(slots: Slots): Operation {
  return operation({
    kind: 'construct',
    awaits: { isPending: isPromise, label: 'the factory of' },
    run: (build) => (targetOf(build) as Callable)(...valuesAt(build.values, slots)),
    emit: (code) => code.callApp(emitCall(code, slots)),
  });
}

/** Gives a `useValue` bean to its customizers. */
export const TAKE_VALUE = operation({
  kind: 'construct',
  run: targetOf,
  emit: (code) => code.line(`result = ${code.constant(targetOf(code))};`),
});

type Constructor = new (...args: unknown[]) => unknown;

// Spreading costs more than most constructors do.
function instantiate(type: Constructor, args: readonly unknown[]): unknown {
  switch (args.length) {
    case 0:
      return new type();
    case 1:
      return new type(args[0]);
    case 2:
      return new type(args[0], args[1]);
    case 3:
      return new type(args[0], args[1], args[2]);
    default:
      return new type(...args);
  }
}
