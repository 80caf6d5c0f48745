import { runInThisContext } from 'node:vm';

type Lifetime = 'singleton' | 'transient' | 'request';

/** A bean's lifetime, and the places of its dependencies, which all come before it. */
export interface Shape {
  readonly scope: Lifetime;
  readonly deps: readonly number[];
}

type Instance = Readonly<Record<string, unknown>>;
export type BeanClass = new (...args: unknown[]) => Instance;

export interface Bean {
  readonly name: string;
  readonly type: BeanClass;
  readonly scope: Lifetime;
  readonly deps: readonly Bean[];
}

/** A library's container for a graph, ready for use. `keys` has what its users ask with, in the order of the beans. */
export interface GraphContainer<Key> {
  readonly keys: readonly Key[];
  get(this: void, key: Key): unknown;
  getInNewScope?(this: void, key: Key): unknown;
}

/** Each class gets source text of its own, as in an app: classes from one expression would share the engine's feedback. */
export function defineBeans(shapes: readonly Shape[]): Bean[] {
  const source = shapes.map(({ deps }, i) => {
    const fields = deps.map((dep) => `bean${dep}`);
    return `class Bean${i} { constructor(${fields.join(', ')}) { ${fields.map((name) => `this.${name} = ${name};`).join(' ')} } }`;
  });
  const types = runInThisContext(`[${source.join(',\n')}]`) as BeanClass[];
  // Literals, as an app's string keys are: the engine interns those, and a Map finds them sooner.
  const names = runInThisContext(JSON.stringify(shapes.map((_, i) => `bean${i}`))) as string[];
  const beans: Bean[] = [];
  for (const [i, { scope, deps }] of shapes.entries()) {
    beans.push({ name: names[i]!, type: types[i]!, scope, deps: deps.map((dep) => beans[dep]!) });
  }
  return beans;
}

/** Throws unless two results of asking for a bean are wired as declared, and share exactly what they should. */
export function verify(bean: Bean, first: unknown, second: unknown, seen = new Map<Bean, unknown>()): void {
  if (!(first instanceof bean.type && second instanceof bean.type))
    throw new Error(`${bean.name} has the wrong class.`);
  if ((first === second) !== (bean.scope === 'singleton')) throw new Error(`${bean.name} is not ${bean.scope}.`);
  if (seen.has(bean) && bean.scope !== 'transient') {
    if (seen.get(bean) !== first) throw new Error(`${bean.name} was built twice.`);
    return;
  }
  seen.set(bean, first);
  for (const dep of bean.deps) verify(dep, first[dep.name], second[dep.name], seen);
}
