import { AdzukiError } from '../errors/adzuki-error.js';
import { closureFor } from './closures.js';
import { generatedFor } from './codegen.js';
import { beanFailed } from './failures.js';
import type { Family } from './home.js';
import { completeNow, failure, newLookup } from './lookup.js';
import { type Call, type Detours, isAlwaysSync, recipeFor, type Scoped } from './recipe.js';
import type { Request, Shortcut, Slot } from './slot.js';

/** Gives a transient or request bean that is fetched often a way around the builder, if it is simple enough. */
export function addShortcut(slot: Slot): void {
  const recipe = recipeFor(slot);
  if (!recipe) return;
  const { home } = slot;
  const viaBuilder = (
    { slot: { bean }, path }: Call | Scoped,
    request: Request | undefined,
    made?: { value: unknown },
  ): unknown => {
    const lookup = newLookup(home, [bean], request, true);
    lookup.above = path.slice(0, -1);
    lookup.made = made;
    return completeNow(lookup)[0];
  };
  const detours: Detours = {
    build: (scoped, request) => viaBuilder(scoped, request),
    finish(call, value, request) {
      call.slot.eventful = true;
      slot.shortcut = slot.scopedShortcut = undefined;
      return viaBuilder(call, request, { value });
    },
    failure({ slot: { bean }, path }, thrown) {
      const worded = thrown instanceof AdzukiError && thrown.problems.every((problem) => problem.path);
      return worded ? thrown : failure(home, beanFailed(thrown, bean, path, home.blueprint.environment));
    },
  };
  const generated = home.options.generateCode === false ? undefined : generatedFor(recipe, detours);
  const shortcut = generated ?? closureFor(recipe, detours);
  slot.scopedShortcut = withinScope(shortcut, home.family);
  slot.shortcut = slot.bean.needsScope ? undefined : shortcut;
  slot.alwaysSync = isAlwaysSync(recipe);
}

/** As under the builder, the code that a scope runs sees that scope as the current one. */
function withinScope(shortcut: Shortcut, family: Family): Shortcut {
  return (request) => {
    const { current, asyncContext } = family;
    if (asyncContext !== undefined && asyncContext.getStore() !== request) return enterAndCall(shortcut, request!);
    family.current = request;
    try {
      return shortcut(request);
    } finally {
      family.current = current;
    }
  };
}

// Apart from its caller, whose every call would otherwise allocate this closure's variables.
function enterAndCall(shortcut: Shortcut, request: Request): unknown {
  return request.home.enter(request, true, () => shortcut(request));
}
