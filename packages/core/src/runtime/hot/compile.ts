import { ASYNC_DISPOSE, DISPOSE, isThenable, prototypeOf } from '../../model/members.js';
import { visibleScopeOf } from '../model/context.js';
import type { BeanState, HotFetch } from '../model/state.js';
import { isLent, keep, own, ownReplacement, release } from '../ownership/ownership.js';
import { HotCalls, type HotCode } from './calls.js';
import { interpret } from './interpreter.js';
import { type Outline, outlineOf } from './outline.js';
import { writeCode } from './writer.js';

let isGeneratingForbidden = false;
let serial = 0;

/** The function that fetches a bean which is fetched often, inside a scope or outside any. */
export function compile(bean: BeanState, isScoped: boolean): HotFetch {
  const outline = outlineOf(bean);
  const calls = new HotCalls(bean, outline);
  const generated = bean.container.generatesCode ? generate(outline, calls, isScoped) : undefined;
  calls.code = generated ?? interpret(outline, calls);
  return calls.code;
}

/** Gives `undefined` where the platform forbids generating code. */
function generate(outline: Outline, calls: HotCalls, isScoped: boolean): HotCode | undefined {
  if (isGeneratingForbidden) return undefined;
  const { text, constants } = writeCode(outline, isScoped);
  const { tree } = outline.root.bean.container;
  const functions = { own, ownReplacement, isLent, keep, release, isThenable, prototypeOf, visibleScopeOf };
  const helpers = { ...functions, tree, calls, constants, dispose: DISPOSE, asyncDispose: ASYNC_DISPOSE };
  try {
    // The serial number keeps the engine from sharing one function's type feedback with another of the same text.
    // oxlint-disable-next-line typescript/no-implied-eval -- no text of the app's is in it
    const link = new Function(...Object.keys(helpers), `'use strict'; // ${serial++}\n${text}`);
    return link(...Object.values(helpers)) as HotCode;
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    isGeneratingForbidden = true;
    return undefined;
  }
}
