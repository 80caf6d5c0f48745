import type { Callable } from '../definitions/spec.js';
import { disposeMethodOf } from './disposal.js';
import type { Call, Detours, Ingredient } from './recipe.js';
import type { Shortcut } from './slot.js';

type Constructor = new (...args: unknown[]) => unknown;

/** A recipe as nested closures, for where code cannot be generated. */
export function closureFor(ingredient: Ingredient, detours: Detours): Shortcut {
  if (ingredient.kind === 'constant') return () => ingredient.value;
  const { place } = ingredient.slot;
  if (ingredient.kind === 'scoped') {
    return (request) => {
      const value = request!.values[place];
      return value === undefined ? detours.build(ingredient, request!) : value;
    };
  }
  const call = closureForCall(ingredient, detours);
  if (place < 0) return call;
  return (request) => {
    const value = request!.values[place];
    return value === undefined ? (request!.values[place] = call(request)) : value;
  };
}

function closureForCall(call: Call, detours: Detours): Shortcut {
  const { use, target } = call.slot.bean.spec;
  const { type } = call.slot;
  const args = call.args.map((arg) => closureFor(arg, detours));
  const [first, second, third] = args;
  const isClass = use === 'class';
  const Class = target as Constructor;
  return (request) => {
    let made: unknown;
    // An argument's failure is worded already, and passes through `failure` unchanged.
    try {
      if (!isClass) made = (target as Callable)(...args.map((arg) => arg(request)));
      else if (!first) made = new Class();
      else if (!second) made = new Class(first(request));
      else if (!third) made = new Class(first(request), second(request));
      else made = new Class(...args.map((arg) => arg(request)));
    } catch (thrown) {
      throw detours.failure(call, thrown);
    }
    const ordinary = (isClass || made?.constructor === type) && disposeMethodOf(made) === undefined;
    return ordinary ? made : detours.finish(call, made, request);
  };
}
