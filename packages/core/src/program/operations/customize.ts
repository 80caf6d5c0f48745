import { refuse } from '../../model/errors/adzuki-error.js';
import { isPromise } from '../../model/members.js';
import { ownReplacement } from '../../ownership/ownership.js';
import type { CustomizerCandidate } from '../../plan/candidates.js';
import { titleOf } from '../../plan/titles.js';
import { undefinedResult } from '../../state/failures.js';
import { type Operation, operation } from '../../state/program.js';
import { valuesAt } from './construct.js';

/** Calls a customizer with the instance and the values at `slots`. */
export function customize(customizer: CustomizerCandidate, slots: readonly number[]): Operation {
  const { use, target, key } = customizer.spec;
  // An empty bean is no `Object`, and has no member to look at.
  const skipsNull = key === Object;
  // A method's first value is its configuration.
  const argumentsOf = <T>(instance: T, values: readonly T[]): T[] =>
    valuesAt(values, slots).toSpliced(use === 'method' ? 1 : 0, 0, instance);
  return operation({
    kind: 'customize',
    customizer,
    awaits: { isPending: isPromise, label: `the customizer ${customizer.name} on` },
    run: ({ instance, values }) => (skipsNull && instance === null ? null : target(...argumentsOf(instance, values))),
    emit(code) {
      const call = `${code.constant(target)}(${argumentsOf(code.instance, code.values).join()})`;
      code.callApp(`${skipsNull} && ${code.instance} === null ? null : ${call}`);
    },
  });
}

/** Puts what a customizer gave in the instance's place. */
export function replace(customizer: CustomizerCandidate): Operation {
  return operation({
    kind: 'replace',
    customizer,
    takesResult: true,
    run(build) {
      const { bean, instance, result, owner, values, owned } = build;
      if (result === undefined) refuse(undefinedResult(titleOf(customizer)));
      build.owned = ownReplacement(bean!, instance, result, owner, values, owned);
      build.instance = result;
    },
    emit(code) {
      const { bean, instance, values, owned } = code;
      const args = [code.constant(bean), instance, 'result', 'scope', `[${values.join()}]`, owned];
      code.leaveIf('result === undefined');
      code.line(`${owned} = ${code.constant(ownReplacement)}(${args.join()}); ${instance} = result;`);
    },
  });
}
