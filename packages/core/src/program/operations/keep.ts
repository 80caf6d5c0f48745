import { hold } from '../../ownership/holding.js';
import { keep } from '../../ownership/ownership.js';
import { operation } from '../../state/program.js';

/** Gives the finished instance to its owner, and puts it where the next asker finds it. */
export const KEEP = operation({
  kind: 'keep',
  run({ bean, scope, parent, instance, owned, held }) {
    if (owned) keep(owned);
    if (bean!.scope === 'singleton') bean!.instance = instance;
    else if (bean!.scope === 'request') scope!.instances[bean!.scopeIndex] = instance;
    else parent!.held = hold(parent!.held, hold(held, owned));
  },
  // No singleton is compiled.
  emit(code) {
    const { bean, instance, owned, held, heldByParent } = code;
    const join = code.constant(hold);
    code.line(`if (${owned} !== undefined) ${code.constant(keep)}(${owned});`);
    if (bean.scope === 'request') return code.line(`scope.instances[${bean.scopeIndex}] = ${instance};`);
    code.line(`if (${owned} !== undefined || ${held} !== undefined)
      ${heldByParent} = ${join}(${heldByParent}, ${join}(${held}, ${owned}));`);
  },
});
