import type { Key, Plan, PlannedBean, Problem } from '@adzuki/core';
import { type Declarations, isGiven, unprovidedKey } from '@adzuki/core/internal';
import type TypeScript from 'typescript';
import type { Subject } from '../app/subject.js';
import type { AppSource } from '../source/app-source.js';
import type { ClassNode } from '../source/counterparts.js';
import { type Implemented, implementedBy } from '../source/heritage.js';
import { KeyFinder } from '../source/key-finder.js';
import { classesReturnedBy } from '../source/results.js';
import { fileAndLineOf } from '../source/syntax.js';

/** The app's beans as the plan has them, and as its source does. */
interface Written {
  readonly declarations: Declarations;
  readonly source: AppSource;
}

/** Beans of the app whose class implements a key of the plan that they do not provide. */
export async function unprovidedKeys({ boot }: Subject, plan: Plan, written: Written): Promise<Problem[]> {
  const { declarations, source } = written;
  const { mentions } = declarations;
  const keys = [boot.Lifecycle, ...plan.beans.flatMap((bean) => bean.keys), ...mentions.map(({ key }) => key)];
  const finder = new KeyFinder(new Set(keys), source);
  const collections = new Set([boot.Lifecycle, ...mentions.flatMap((each) => (each.isCollected ? each.key : []))]);
  const active = plan.beans.filter(({ status }) => status === 'active');

  const provides = (bean: PlannedBean, key: Key): boolean =>
    bean.keys.includes(key) || (key === boot.Lifecycle && bean.keys.includes(boot.ServerLifecycle));

  /** It wraps a bean of the key, or such a bean wraps it or hands it on. */
  const isDeliberate = (bean: PlannedBean, key: Key): boolean => {
    if (declarations.isInjectedWith(bean, key)) return true;
    const neighbours = active.filter((other) => provides(other, key) && (isGiven(bean, other) || isGiven(other, bean)));
    // The members of a collection use each other without wrapping, so there only the same instance counts.
    return neighbours.some((other) => !collections.has(key) || mayBeOneInstance(bean, other, written));
  };

  const warnings: Problem[] = [];
  for (const bean of declarations.appBeans) {
    const judged = new Set<TypeScript.Symbol>();
    for (const { symbol, clause } of implementationsOf(bean, written)) {
      if (judged.has(symbol)) continue;
      judged.add(symbol);
      const candidates = await finder.keysFor(symbol, source.programAt(clause));
      const isSettled = (key: Key): boolean => provides(bean, key) || isDeliberate(bean, key);
      if (candidates.length === 0 || candidates.some(isSettled)) continue;
      const name = nameOf(symbol, clause);
      const finding = `${bean.name} implements ${name} (${fileAndLineOf(clause)}), but does not provide it.`;
      warnings.push(unprovidedKey(bean, name, finding));
    }
  }
  return warnings;
}

/** The app's classes that a bean may be an instance of. */
function classesOf(bean: PlannedBean, { declarations, source }: Written): ClassNode[] {
  const call = declarations.callOf(bean);
  const known = call.type ? source.classesOf(call.type) : [];
  const maker = source.functionOf(call);
  const returned = maker ? classesReturnedBy(maker, source.programAt(maker).getTypeChecker()) : [];
  return [...known, ...returned.filter((each) => source.scriptOf(each))];
}

/** Superclasses go first, so that a key is reported where `implements` is written. */
function implementationsOf(bean: PlannedBean, written: Written): Implemented[] {
  return classesOf(bean, written)
    .filter((type) => type.heritageClauses)
    .reverse()
    .flatMap((type) => implementedBy(type, written.source.programAt(type).getTypeChecker()));
}

/** Whether one is an alias of the other, or its factory may hand on the other. */
function mayBeOneInstance(one: PlannedBean, other: PlannedBean, written: Written): boolean {
  const user = isGiven(one, other) ? one : other;
  const { isAlias, constructed } = written.declarations.callOf(user);
  if (isAlias) return true;
  if (constructed) return false;
  const classes = classesOf(one, written);
  return classesOf(other, written).some((each) => classes.includes(each));
}

/** The name that a key is imported by. A default export has only the importer's. */
function nameOf({ name, declarations }: TypeScript.Symbol, clause: TypeScript.Node): string {
  if (name !== 'default') return name;
  const [declaration] = (declarations ?? []) as TypeScript.NamedDeclaration[];
  return (declaration?.name ?? clause).getText();
}
