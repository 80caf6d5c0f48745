import { isBusy } from '../../ownership/owner-tree.js';
import { release } from '../../ownership/ownership.js';
import type { BeanState, CompiledFetch } from '../../state/bean-state.js';
import { promiseOf } from '../lookup.js';
import { HandOver } from './hand-over.js';
import type { Generated } from './parked-call.js';
import { canInline, InlinedBean, Source } from './writer.js';

let isGeneratingForbidden = false;
let serial = 0;

/** Gives a bean the function that builds it inside a scope, or outside any. It gives none where no code may be generated. */
export function compile(bean: BeanState, isScoped: boolean): CompiledFetch | undefined {
  const { stack, options } = bean.container;
  const mayGenerate = !isGeneratingForbidden && options.generateCode !== false;
  if (!mayGenerate || !canInline(bean)) return undefined;
  const source = new Source(isScoped);
  const root = new InlinedBean(source, bean, undefined, 0);
  root.write();
  const handOver = new HandOver(bean, source.sites);
  const helpers = { stack, handOver, bean, isBusy, release, promiseOf, constants: source.constants };
  try {
    // oxlint-disable-next-line typescript/no-implied-eval -- no text of the app's is in it
    const link = new Function(...Object.keys(helpers), textOf(source, root));
    handOver.compiled = link(...Object.values(helpers)) as Generated;
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    isGeneratingForbidden = true;
    return undefined;
  }
  bean[isScoped ? 'compiledInScope' : 'compiled'] = handOver.compiled;
  return handOver.compiled;
}

// The serial number keeps the engine from sharing one function's type feedback with another of the same text.
function textOf({ lines, constants, variableCount, isScoped, mayPark }: Source, root: InlinedBean): string {
  const variables = Array.from({ length: variableCount }, (_, i) => `v${i}`);
  return `'use strict'; // ${serial++}
    const [${constants.map((_, i) => `c${i}`).join()}] = constants;
    return (container, scope, canWait, callArguments, isAdmitted, parked) => {
      const isPlain = stack.isIdle && stack.asyncContext === undefined ${isScoped ? '&& !isBusy(scope)' : ''};
      if (!isPlain && isAdmitted !== true) return handOver.admit(container, scope, canWait, callArguments);
      stack.enterGenerated(handOver, ${isScoped ? 'scope' : 'undefined'});
      let ${variables.join()}, site, result, found, threw = false, next = 0;
      if (${mayPark} && parked !== undefined) {
        ${variables.map((variable, i) => `${variable} = parked.variables[${i}];`).join(' ')}
        ({ next, result } = parked);
      }
      call: try {
        ${lines.join('\n')}
        site = 0;
      } catch (thrown) {
        result = thrown;
        threw = true;
      }
      if (site !== 0) {
        const variables = [${variables.join()}];
        return handOver.takeOver({ container, scope, canWait, callArguments, site, variables, result, threw }, parked?.caller);
      }
      stack.exitGenerated();
      if (v0 !== undefined) release(v0);
      if (${mayPark} && parked !== undefined) return parked.finish(${root.instance});
      return canWait ? promiseOf(${root.instance}, bean, container) : ${root.instance};
    };`;
}
