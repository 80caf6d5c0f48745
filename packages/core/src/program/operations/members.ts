// What is done to an instance's own members. A public one is written out, so that each bean has a call site of its own.
import type { FieldSpec, HookMethod } from '../../definitions/spec.js';
import { refuse } from '../../model/errors/adzuki-error.js';
import { isThenable, methodOf } from '../../model/members.js';
import type { Problem } from '../../model/problem.js';
import type { Callable } from '../../model/values.js';
import { type Operation, operation } from '../../state/program.js';

/** Injects a field. An optional one keeps its initial value, but an argument is set whatever it is. */
export function setField({ set, member }: FieldSpec, slot: number, isArgument: boolean): Operation {
  return operation({
    kind: 'field',
    run({ instance, values }) {
      if (isArgument || values[slot] !== undefined) set(instance as object, values[slot]);
    },
    emit(code) {
      const { instance } = code;
      const value = code.values[slot]!;
      const assign =
        member === undefined
          ? `${code.constant(set)}(${instance}, ${value})`
          : `${instance}[${code.constant(member)}] = ${value}`;
      code.callApp(`(${isArgument} || ${value} !== undefined) && (${assign})`);
    },
  });
}

/** Refuses an instance that lacks the method which an option names. */
export function checkMethod(member: PropertyKey, problem: Problem): Operation {
  return operation({
    kind: 'check',
    member,
    run: ({ instance }) => (methodOf(instance, member) ? undefined : refuse(problem)),
    emit: (code) => code.leaveIf(code.probe(`typeof ${code.instance}[${code.constant(member)}] !== 'function'`)),
  });
}

/** Refuses a factory's result whose injected field is not set. */
export function checkField({ get }: FieldSpec, problem: Problem): Operation {
  return operation({
    kind: 'check',
    run: ({ instance }) => (get(instance as object) === undefined ? refuse(problem) : undefined),
    emit: (code) => code.leaveIf(code.probe(`${code.constant(get)}(${code.instance}) === undefined`)),
  });
}

/** Calls a function of the instance as an init hook. `member` is the public method that it stands for, if any. */
export function callHook(hook: (instance: unknown) => unknown, member?: PropertyKey): Operation {
  return operation({
    kind: 'hook',
    member,
    awaits: { isPending: isThenable, label: 'an init hook of' },
    run: ({ instance }) => hook(instance),
    emit(code) {
      const { instance } = code;
      code.callApp(
        member === undefined ? `${code.constant(hook)}(${instance})` : `${instance}[${code.constant(member)}]()`,
      );
    },
  });
}

export const callHookMethod = ({ get, member }: HookMethod): Operation =>
  callHook((instance) => (get(instance as object) as Callable).call(instance), member);
