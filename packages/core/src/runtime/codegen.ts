import { ASYNC_DISPOSE, DISPOSE } from './disposal.js';
import type { Call, Detours, Ingredient } from './recipe.js';
import type { Shortcut } from './slot.js';

let forbidden = false;
let serial = 0;

/**
 * A recipe as one straight function, in which the engine can inline each constructor; `undefined` where generating
 * code is forbidden. The text is made of fixed words and numbers only: everything of the app's is passed in.
 */
export function generatedFor(recipe: Call, detours: Detours): Shortcut | undefined {
  if (forbidden) return undefined;
  const captured: unknown[] = [];
  const capture = (value: unknown): string => `c${captured.push(value) - 1}`;
  const calls: Call[] = [];
  const lines: string[] = [];
  let variables = 0;

  const emit = (ingredient: Ingredient): string => {
    if (ingredient.kind === 'constant') return capture(ingredient.value);
    const { place, bean, type } = ingredient.slot;
    const result = `v${variables++}`;
    lines.push(place < 0 ? `let ${result};` : `let ${result} = values[${place}]; if (${result} === undefined) {`);
    if (ingredient.kind === 'scoped') lines.push(`${result} = detours.build(${capture(ingredient)}, request);`);
    else {
      const args = ingredient.args.map(emit).join(', ');
      const isClass = bean.spec.use === 'class';
      const at = calls.push(ingredient) - 1;
      const otherType = isClass ? '' : `${result}?.constructor !== ${capture(type)} || `;
      lines.push(
        `at = ${at}; ${result} = ${isClass ? 'new ' : ''}${capture(bean.spec.target)}(${args});`,
        `if (${otherType}${result}[dispose] !== undefined || ${result}[asyncDispose] !== undefined)`,
        `  ${result} = detours.finish(calls[${at}], ${result}, request);`,
      );
    }
    if (place >= 0) lines.push(`values[${place}] = ${result}; }`);
    return result;
  };

  const result = emit(recipe);
  // The serial number keeps the engine from sharing one function's type feedback with another of the same text.
  const source = `'use strict'; // ${serial++}
    const [${captured.map((_, i) => `c${i}`).join(', ')}] = captured;
    return (request) => {
      ${recipe.slot.bean.needsScope ? 'const values = request.values;' : ''}
      let at = 0;
      try {
        ${lines.join('\n')}
        return ${result};
      } catch (thrown) {
        throw detours.failure(calls[at], thrown);
      }
    };`;
  try {
    // oxlint-disable-next-line typescript/no-implied-eval -- see above: no text of the app's is in it
    const link = new Function('captured', 'calls', 'detours', 'dispose', 'asyncDispose', source);
    return link(captured, calls, detours, DISPOSE, ASYNC_DISPOSE) as Shortcut;
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    forbidden = true;
    return undefined;
  }
}
