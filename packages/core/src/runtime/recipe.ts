import type { LinkedBean } from '../plan/link/linked-bean.js';
import { arityOf } from './instantiate.js';
import type { Request, Slot } from './slot.js';

/** One call in the tree that builds a bean. */
export interface Call {
  readonly kind: 'call';
  readonly slot: Slot;
  /** The names from the top of the tree down to this bean. */
  readonly path: readonly string[];
  readonly args: readonly Ingredient[];
}

/** A request bean that takes more than a call: the scope has it, or the builder makes it. */
export interface Scoped {
  readonly kind: 'scoped';
  readonly slot: Slot;
  readonly path: readonly string[];
}

export type Ingredient = Call | Scoped | { readonly kind: 'constant'; readonly value: unknown };

/** Where a shortcut turns when something is out of the ordinary. Each gives what the builder would have. */
export interface Detours {
  /** A call made something that may need awaiting, hooks or disposal. */
  finish(call: Call, made: unknown, request: Request | undefined): unknown;
  build(scoped: Scoped, request: Request): unknown;
  /** The error for what a call threw. */
  failure(call: Call, thrown: unknown): unknown;
}

const MAX_CALLS = 200;

/** The calls that build a bean, if that is all there has ever been to it, and every singleton that it needs is built. */
export function recipeFor(root: Slot): Call | undefined {
  let calls = 0;
  const ingredientFor = (slot: Slot, above: readonly string[]): Ingredient | undefined => {
    const { bean } = slot;
    if (bean.scope === 'singleton')
      return slot.value === undefined ? undefined : { kind: 'constant', value: slot.value };
    const path = [...above, bean.name];
    return callFor(slot, path) ?? (bean.scope === 'request' ? { kind: 'scoped', slot, path } : undefined);
  };
  const callFor = (slot: Slot, path: readonly string[]): Call | undefined => {
    const { bean, home } = slot;
    const links = bean.links;
    const plain = !slot.eventful && slot.type !== undefined && !bean.external && links.length === arityOf(slot);
    if (!plain || ++calls > MAX_CALLS) return undefined;
    const args: Ingredient[] = [];
    for (const link of links) {
      const from = link.kind === 'bean' ? home.slotOf(link as LinkedBean) : undefined;
      const arg =
        link.kind === 'absent' ? ({ kind: 'constant', value: undefined } as const) : from && ingredientFor(from, path);
      if (!arg) return undefined;
      args.push(arg);
    }
    return { kind: 'call', slot, path, args };
  };
  return callFor(root, [root.bean.name]);
}

export function isAlwaysSync(ingredient: Ingredient): boolean {
  if (ingredient.kind !== 'call') return ingredient.kind === 'constant' || ingredient.slot.bean.spec.use === 'supplied';
  return ingredient.slot.bean.spec.use === 'class' && ingredient.args.every(isAlwaysSync);
}
