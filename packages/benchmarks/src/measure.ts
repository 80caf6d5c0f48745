export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** Results go here, where the engine cannot prove them unused. */
export const sink: unknown[] = Array.from({ length: 64 });

function timeBatch(operation: (i: number) => unknown, count: number): number {
  const start = performance.now();
  for (let i = 0; i < count; i++) sink[i & 63] = operation(i);
  return performance.now() - start;
}

/** Nanoseconds for one call once the engine has warmed up: the median of 15 batches of about 10 ms. */
export function timeHot(operation: (i: number) => unknown): number {
  let count = 64;
  for (let spent = 0; spent < 150;) {
    const took = timeBatch(operation, count);
    spent += took;
    if (took < 7) count *= 2;
  }
  return (median(Array.from({ length: 15 }, () => timeBatch(operation, count))) * 1e6) / count;
}

export async function timeOnce<T>(action: () => T): Promise<{ milliseconds: number; result: Awaited<T> }> {
  // The set-up's garbage is not the library's to collect.
  globalThis.gc!();
  const start = performance.now();
  const result = await action();
  return { milliseconds: performance.now() - start, result };
}

/** The bytes that what `action` returns keeps alive. */
export async function retainedBy(action: () => unknown): Promise<number> {
  const used = (): number => (globalThis.gc!(), process.memoryUsage().heapUsed);
  const before = used();
  sink[0] = await action();
  return used() - before;
}
