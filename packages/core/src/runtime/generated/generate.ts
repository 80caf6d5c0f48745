import { ASYNC_DISPOSE, DISPOSE, isThenable, prototypeOf } from '../model/members.js';
import { type BeanState, type CallContext, type Generated, IDLE } from '../model/state.js';
import { isLent, keep, own, ownReplacement, release } from '../ownership/ownership.js';
import { type Code, GeneratedCalls } from './calls.js';
import type { Outline } from './outline.js';
import { writeCode } from './writer.js';

let isForbidden = false;
let serial = 0;

/** Generates the function that fetches a bean; `undefined` where the platform forbids that. */
export function generate(bean: BeanState, isScoped: boolean): Generated | undefined {
  if (isForbidden) return undefined;
  const outline = writeCode(bean, isScoped);
  const { tree } = bean.container;
  const calls = new GeneratedCalls(bean, outline);
  const helpers = {
    own,
    ownReplacement,
    isLent,
    keep,
    release,
    isThenable,
    prototypeOf,
    tree,
    calls,
    dispose: DISPOSE,
    asyncDispose: ASYNC_DISPOSE,
    constants: outline.constants,
    visibleScope: () => (tree.context ?? (tree.asyncContext?.getStore() as CallContext | undefined))?.scope,
  };
  try {
    // oxlint-disable-next-line typescript/no-implied-eval -- no text of the app's is in it
    const link = new Function(...Object.keys(helpers), sourceOf(outline, isScoped));
    calls.code = link(...Object.values(helpers)) as Code;
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    isForbidden = true;
    return undefined;
  }
  return calls.code;
}

function sourceOf({ body, variableCount, constants }: Outline, isScoped: boolean): string {
  const variables = Array.from({ length: variableCount }, (_, i) => `v${i}`).join(', ');
  // The serial number keeps the engine from sharing one function's type feedback with another of the same text.
  return `'use strict'; // ${serial++}
    const [${constants.map((_, i) => `c${i}`).join(', ')}] = constants;
    return (container, scope, canWait, isAdmitted) => {
      const isPlain = tree.point === ${IDLE} && tree.asyncContext === undefined${isScoped ? ' && scope.work === undefined' : ''};
      if (!isPlain && isAdmitted !== true) return calls.admit(container, scope, canWait);
      ${isScoped ? 'const instances = scope.instances; tree.generatedScope = scope;' : ''}
      tree.generated = calls;
      let ${variables}, at, result, matters, threw = false;
      leave: try {
        ${body}
        at = ${IDLE};
      } catch (thrown) {
        result = thrown;
        threw = true;
      }
      if (at !== ${IDLE}) return calls.leave(container, canWait, at, [${variables}], result, threw);
      tree.point = ${IDLE};
      ${isScoped ? 'tree.generatedScope = undefined;' : ''}
      return canWait ? calls.promiseOf(v0, container) : v0;
    };`;
}
