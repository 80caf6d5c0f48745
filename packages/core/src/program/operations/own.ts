import { ASYNC_DISPOSE, DISPOSE } from '../../model/members.js';
import { own } from '../../ownership/ownership.js';
import { operation } from '../../state/program.js';
import { borrow } from './borrow.js';

/** Takes the instance before anything else can fail: one whose init throws may have opened something already. */
export const OWN = operation({
  kind: 'own',
  takesResult: true,
  run(build) {
    const { program, result: instance, owner } = build;
    build.instance = instance;
    const ownership = own({
      bean: build.bean!,
      program,
      instance,
      owner,
      given: build.values,
      mayHaveSymbol: program.destroy !== undefined,
      isNested: build.lookup.asker !== undefined,
      isForCaller: !owner && !build.parent!.bean,
    });
    if (ownership === 'lent') borrow(build);
    else if (ownership) build.owned = [ownership];
  },
  emit(code) {
    const { bean, program, owned } = code;
    const symbols = [ASYNC_DISPOSE, DISPOSE].map((symbol) => `result[${code.constant(symbol)}] !== undefined`);
    const mayHaveSymbol = program.destroy && !program.alwaysDisposes ? code.probe(symbols.join(' || ')) : false;
    const given = bean.linked.spec.use === 'class' ? code.constant([]) : `[${code.values.join()}]`;
    code.line(`if (${program.hasEffects} || ${mayHaveSymbol}) {
      const ownership = ${code.constant(own)}({
        bean: ${code.constant(bean)}, program: ${code.constant(program)}, instance: result, owner: scope, given: ${given},
        mayHaveSymbol: ${mayHaveSymbol}, isNested: false, isForCaller: ${code.isForCaller},
      });`);
    code.leaveIf("ownership === 'lent'");
    code.line(`if (ownership !== undefined) ${owned} = [ownership];
    }
    ${code.instance} = result;`);
  },
});
