/** Pairs each item with a name of its own. Derived names may repeat; the second `queue` becomes `queue#2`. */
export function byUniqueName<T>(items: Iterable<T>, nameOf: (item: T, index: number) => string): Map<string, T> {
  const named = new Map<string, T>();
  const counts = new Map<string, number>();
  for (const item of items) {
    const wanted = nameOf(item, named.size);
    let count = counts.get(wanted) ?? 1;
    let name = wanted;
    while (named.has(name)) name = `${wanted}#${++count}`;
    counts.set(wanted, count);
    named.set(name, item);
  }
  return named;
}

/** An object with a member for each entry. A name such as `__proto__` stays data. */
export function objectOf<T, R>(named: Iterable<readonly [string, T]>, show: (item: T) => R): Record<string, R> {
  return Object.fromEntries(Array.from(named, ([name, item]) => [name, show(item)]));
}
