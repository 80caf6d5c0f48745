import type { Plan, PlannedBean } from '@adzuki/core';
import { declarationOf, isObject } from '@adzuki/core/internal';
import type { AppSource, Method } from '../source/app-source.js';
import type { FunctionNode } from '../source/counterparts.js';
import { configurationsAbove, type Element, elementOf } from './elements.js';

/** What is called to make a bean or to customize one. At most one of `constructed`, `method` and `factory` is set. */
export interface Recipe {
  readonly name: string;
  readonly constructed?: Function | undefined;
  readonly method?: Method | undefined;
  readonly factory?: Function | undefined;
  /** The class of the bean, where that is known without reading the source. */
  readonly type?: Function | undefined;
  /** How many arguments come before `deps`. */
  readonly leadingArguments: number;
  readonly depCount: number;
}

/** The app's own active beans. */
export const appBeansOf = (plan: Plan): PlannedBean[] => plan.beans.filter(isActiveInApp);

const isActiveInApp = (bean: PlannedBean): boolean =>
  bean.status === 'active' && !bean.external && declarationOf(bean)?.library === false;

export function recipeOf(bean: PlannedBean): Recipe {
  const { type, method, constructed, argumentCount } = declarationOf(bean)!;
  const { use, target } = elementOf(bean).spec;
  const recipe = { name: bean.name, type, leadingArguments: 0, depCount: argumentCount };
  if (constructed) return { ...recipe, constructed: type };
  if (method) return { ...recipe, method: { ...method, isStatic: use !== 'method' } };
  if (use === 'factory') return { ...recipe, factory: target as Function };
  const prototype = isObject(target) ? (Object.getPrototypeOf(target) as object | null) : null;
  return { ...recipe, type: type ?? prototype?.constructor };
}

function customizerRecipe({ name, spec, parents: [parent] }: Element): Recipe {
  const recipe = { name, leadingArguments: 1, depCount: spec.deps.length };
  const isMethod = parent?.spec.methods.some(({ target }) => target === spec.target);
  const of = isMethod && parent?.instance ? declarationOf(parent.instance)?.type : undefined;
  if (!of) return { ...recipe, factory: spec.target as Function };
  return { ...recipe, method: { of, name: spec.name, isStatic: spec.use !== 'method' } };
}

/** All that the app has the container call: for its beans, their configurations and its customizers. */
export function appRecipesOf(plan: Plan): Recipe[] {
  const elements = plan.beans.map(elementOf);
  const customizers = new Set(elements.flatMap((bean) => bean.customizers ?? []).filter(({ library }) => !library));
  const configurations = [...elements, ...customizers].flatMap(configurationsAbove);
  const beans = new Set([...plan.beans, ...configurations.flatMap(({ instance }) => instance ?? [])]);
  return [...[...beans].filter(isActiveInApp).map(recipeOf), ...Array.from(customizers, customizerRecipe)];
}

/** The source of a recipe's method or factory, if it is the app's. */
export function functionOf({ method, factory }: Recipe, source: AppSource): FunctionNode | undefined {
  return method ? source.methodOf(method) : factory && source.functionOf(factory);
}
