import type { Key, Plan, PlannedBean, Problem } from '@adzuki/core';
import { declarationOf, unprovidedKey } from '@adzuki/core/internal';
import type TypeScript from 'typescript';
import type { Subject } from '../app/subject.js';
import type { AppSource } from '../source/app-source.js';
import type { ClassNode } from '../source/counterparts.js';
import { type Implemented, implementedBy } from '../source/heritage.js';
import { KeyFinder } from '../source/key-finder.js';
import { classesReturnedBy } from '../source/results.js';
import { placeOf } from '../source/syntax.js';
import { askedBy, mentionedBy } from './mentions.js';
import { appBeansOf, functionOf, recipeOf } from './recipes.js';

/** Beans of the app whose class implements a key of the plan that they do not provide. */
export async function unprovidedKeys({ boot }: Subject, plan: Plan, source: AppSource): Promise<Problem[]> {
  const mentions = plan.beans.flatMap(mentionedBy);
  const keys = [boot.Lifecycle, ...plan.beans.flatMap((bean) => bean.keys), ...mentions.map(({ key }) => key)];
  const finder = new KeyFinder(new Set(keys), source);
  const collections = new Set([boot.Lifecycle, ...mentions.flatMap((each) => (each.isCollected ? each.key : []))]);
  const active = plan.beans.filter(({ status }) => status === 'active');

  const provides = (bean: PlannedBean, key: Key): boolean =>
    bean.keys.includes(key) || (key === boot.Lifecycle && bean.keys.includes(boot.ServerLifecycle));

  /** It wraps a bean of the key, or such a bean wraps it or hands it on. */
  const isDeliberate = (bean: PlannedBean, key: Key): boolean => {
    if (askedBy(bean).some((asked) => asked.key === key)) return true;
    const neighbours = active.filter((other) => provides(other, key) && (uses(bean, other) || uses(other, bean)));
    // The members of a collection use each other without wrapping, so there only the same instance counts.
    return neighbours.some((other) => !collections.has(key) || mayBeOneInstance(bean, other, source));
  };

  const warnings: Problem[] = [];
  for (const bean of appBeansOf(plan)) {
    if (bean.qualifiedOnly || declarationOf(bean)!.standalone) continue;
    const judged = new Set<TypeScript.Symbol>();
    for (const { symbol, clause } of implementationsOf(bean, source)) {
      if (judged.has(symbol)) continue;
      judged.add(symbol);
      const candidates = await finder.keysFor(symbol, source.programAt(clause));
      const isSettled = (key: Key): boolean => provides(bean, key) || isDeliberate(bean, key);
      if (candidates.length === 0 || candidates.some(isSettled)) continue;
      const name = nameOf(symbol, clause);
      const finding = `${bean.name} implements ${name} (${placeOf(clause)}), but does not provide it.`;
      warnings.push(unprovidedKey(bean, name, finding));
    }
  }
  return warnings;
}

const uses = (user: PlannedBean, used: PlannedBean): boolean =>
  user.needs.includes(used) || user.reaches.includes(used);

/** The app's classes that a bean may be an instance of. */
function classesOf(bean: PlannedBean, source: AppSource): ClassNode[] {
  const recipe = recipeOf(bean);
  const known = recipe.type ? source.classesOf(recipe.type) : [];
  const maker = functionOf(recipe, source);
  const returned = maker ? classesReturnedBy(maker, source.programAt(maker).getTypeChecker()) : [];
  return [...known, ...returned.filter((each) => source.scriptOf(each))];
}

/** Superclasses go first, so that a key is reported where `implements` is written. */
function implementationsOf(bean: PlannedBean, source: AppSource): Implemented[] {
  return classesOf(bean, source)
    .filter((type) => type.heritageClauses)
    .reverse()
    .flatMap((type) => implementedBy(type, source.programAt(type).getTypeChecker()));
}

/** Whether a factory of one may hand on the other. */
function mayBeOneInstance(one: PlannedBean, other: PlannedBean, source: AppSource): boolean {
  const user = uses(one, other) ? one : other;
  if (declarationOf(user)!.constructed) return false;
  const classes = classesOf(one, source);
  return classesOf(other, source).some((each) => classes.includes(each));
}

/** The name that a key is imported by. A default export has only the importer's. */
function nameOf({ name, declarations }: TypeScript.Symbol, clause: TypeScript.Node): string {
  if (name !== 'default') return name;
  const [declaration] = (declarations ?? []) as TypeScript.NamedDeclaration[];
  return (declaration?.name ?? clause).getText();
}
