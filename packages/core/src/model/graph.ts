/**
 * The strongly connected components of what `roots` reach, each listed after all that it points to.
 * This is Tarjan's algorithm with its own stack: a graph may be far deeper than the call stack.
 */
export function components<T>(roots: Iterable<T>, edgesOf: (node: T) => readonly T[]): T[][] {
  /** A node's place in `open`; Infinity once it is in a component. */
  const places = new Map<T, number>();
  const open: T[] = [];
  const path: { edges: readonly T[]; next: number; place: number; low: number }[] = [];
  const found: T[][] = [];
  const enter = (node: T): void => {
    const place = open.push(node) - 1;
    places.set(node, place);
    path.push({ edges: edgesOf(node), next: 0, place, low: place });
  };

  for (const root of roots) {
    if (!places.has(root)) enter(root);
    while (path.length > 0) {
      const step = path[path.length - 1]!;
      if (step.next < step.edges.length) {
        const target = step.edges[step.next++]!;
        const place = places.get(target);
        if (place === undefined) enter(target);
        else if (place < step.low) step.low = place;
        continue;
      }
      path.pop();
      if (step.low === step.place) {
        const component = open.splice(step.place);
        for (const node of component) places.set(node, Infinity);
        found.push(component);
      } else {
        const caller = path[path.length - 1]!;
        caller.low = Math.min(caller.low, step.low);
      }
    }
  }
  return found;
}

/** The roots and all that they reach, nearest first. */
export function reachable<T>(roots: Iterable<T>, edgesOf: (node: T) => Iterable<T>): Set<T> {
  const seen = new Set(roots);
  for (const node of seen) for (const next of edgesOf(node)) seen.add(next);
  return seen;
}

/** A shortest cycle through `start` that stays within `members`, from `start` back to it; empty if there is none. */
export function cycleThrough<T>(start: T, members: readonly T[], edgesOf: (node: T) => readonly T[]): T[] {
  const within = new Set(members);
  const cameFrom = new Map<T, T | undefined>([[start, undefined]]);
  for (const node of cameFrom.keys()) {
    for (const next of edgesOf(node)) {
      if (within.has(next) && !cameFrom.has(next)) cameFrom.set(next, node);
      if (next !== start) continue;
      const backwards = [start];
      for (let at: T | undefined = node; at !== undefined; at = cameFrom.get(at)) backwards.push(at);
      return backwards.reverse();
    }
  }
  return [];
}

export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}
