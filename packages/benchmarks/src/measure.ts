import { setImmediate } from 'node:timers/promises';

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

async function timeAsyncBatch(operation: (i: number) => unknown, count: number): Promise<number> {
  // The event loop turns, as a server's does: until then, whatever a WeakRef points to stays alive.
  await setImmediate();
  const start = performance.now();
  for (let i = 0; i < count; i++) await operation(i);
  return performance.now() - start;
}

/** Nanoseconds for one call once the engine has warmed up: the median of 15 batches of about 10 ms. */
async function timeBatches(runBatch: (count: number) => number | Promise<number>): Promise<number> {
  let count = sink.length;
  for (let spent = 0; spent < 150;) {
    const took = await runBatch(count);
    spent += took;
    if (took < 7) count *= 2;
  }
  const batches: number[] = [];
  while (batches.length < 15) batches.push(await runBatch(count));
  return (median(batches) * 1e6) / count;
}

/** Leaves the last results in the sink. */
export const timeHot = (operation: (i: number) => unknown): Promise<number> =>
  timeBatches((count) => timeBatch(operation, count));

/** Awaits each call before the next. The operation itself fills the sink. */
export const timeHotAsync = (operation: (i: number) => unknown): Promise<number> =>
  timeBatches((count) => timeAsyncBatch(operation, count));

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
