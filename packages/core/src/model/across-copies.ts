const SHARED = Symbol.for('adzuki.shared.v1');
const store = ((globalThis as { [SHARED]?: Map<string, unknown> })[SHARED] ??= new Map());

/** One value for all installed copies of core. It holds identities and decorator records, never a container's state. */
export function shared<T>(id: string, create: () => T): T {
  if (!store.has(id)) store.set(id, create());
  return store.get(id) as T;
}

/** A key that every copy of core agrees on, and that is a class so that emitted metadata can name it. */
export function sharedClass<T>(name: string): abstract new () => T {
  return shared(`class ${name}`, () => Object.defineProperty(class {}, 'name', { value: name }) as new () => T);
}
