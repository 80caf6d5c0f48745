// The workloads that every library runs.
import { type Bean, defineBeans, type Shape, verify, type Wired } from './graph.js';
import type { Library } from './libraries.js';
import { retainedBy, sink, timeHot, timeOnce } from './measure.js';

export interface Workload {
  readonly title: string;
  readonly unit: string;
  /** Our figure over the fastest peer's should be at most this. */
  readonly target?: number;
  appliesTo(library: Library): boolean;
  run(library: Library): Promise<number>;
}

const times = <T>(length: number, make: (i: number) => T): T[] => Array.from({ length }, (_, i) => make(i));
const ownWay = ({ role }: Library): boolean => role !== 'variant';

/** Each needs up to two earlier ones, which keeps the graph shallow enough for libraries that recurse. */
const singletons = (count: number): Shape[] =>
  times(count, (i) => ({ scope: 'singleton', deps: i === 0 ? [] : [...new Set([i >> 1, Math.floor(i / 3)])] }));

function verifyAll(beans: readonly Bean[], { get, keys }: Wired<unknown>): void {
  const seen = new Map<Bean, unknown>();
  for (const [i, bean] of beans.entries()) verify(bean, get(keys[i]), get(keys[i]), seen);
}

/** Asks again and again for the last bean. */
function repeated(title: string, target: number, method: 'get' | 'request', shapes: Shape[]): Workload {
  return {
    title,
    unit: 'ns',
    target,
    appliesTo: (library) => !library.singletonsOnly,
    async run(library) {
      const beans = defineBeans(shapes);
      const wired = await (await library.load())(beans);
      const [fetch, key] = [wired[method]!, wired.keys.at(-1)];
      const nanoseconds = timeHot(() => fetch(key));
      verify(beans.at(-1)!, sink[0], sink[1]);
      return nanoseconds;
    },
  };
}

async function buildAll(library: Library, count: number): Promise<[Bean[], () => Promise<Wired<unknown>>]> {
  const [beans, wire] = [defineBeans(singletons(count)), await library.load()];
  const build = async (): Promise<Wired<unknown>> => {
    const wired = await wire(beans);
    for (const key of wired.keys) sink[1] = wired.get(key);
    return wired;
  };
  return [beans, build];
}

function cold(count: number): Workload {
  return {
    title: `Decorate, register and build ${count.toLocaleString('en')} singletons, cold`,
    unit: 'ms',
    target: 0.7,
    appliesTo: ownWay,
    async run(library) {
      const [beans, build] = await buildAll(library, count);
      const { milliseconds, result } = await timeOnce(build);
      verifyAll(beans, result);
      return milliseconds;
    },
  };
}

export const WORKLOADS: Readonly<Record<string, Workload>> = {
  singletons: {
    title: '`get` of 64 singletons in turn',
    unit: 'ns',
    target: 0.4,
    appliesTo: ownWay,
    async run(library) {
      const beans = defineBeans(singletons(64));
      const wired = await (await library.load())(beans);
      const { get, keys } = wired;
      const nanoseconds = timeHot((i) => get(keys[i & 63]));
      for (const [i, bean] of beans.entries()) verify(bean, sink[i], get(keys[i]));
      return nanoseconds;
    },
  },
  transient: repeated('A transient with two singletons', 0.5, 'get', [
    ...singletons(2),
    { scope: 'transient', deps: [0, 1] },
  ]),
  tree: repeated('A tree of 21 transients', 0.7, 'get', [
    ...times(16, (): Shape => ({ scope: 'transient', deps: [] })),
    ...times(5, (i): Shape => ({ scope: 'transient', deps: times(4, (j) => 4 * i + j) })),
  ]),
  request: repeated('Open a scope, resolve three request beans', 0.5, 'request', [
    { scope: 'request', deps: [] },
    { scope: 'request', deps: [0] },
    { scope: 'request', deps: [0, 1] },
  ]),
  'cold-1000': cold(1000),
  'cold-10000': cold(10_000),
  import: {
    title: 'Import the package, cold',
    unit: 'ms',
    target: 0.5,
    appliesTo: ({ packages }) => packages !== undefined,
    async run({ packages }) {
      const { milliseconds } = await timeOnce(async () => {
        for (const name of packages!) sink[0] = await import(name);
      });
      if (Object.keys(sink[0] as object).length === 0) throw new Error('The package exports nothing.');
      return milliseconds;
    },
  },
  heap: {
    title: 'Heap for each of 10,000 singletons',
    unit: 'bytes',
    appliesTo: ownWay,
    async run(library) {
      const [beans, build] = await buildAll(library, 10_000);
      const bytes = await retainedBy(build);
      verifyAll(beans, sink[0] as Wired<unknown>);
      return bytes / beans.length;
    },
  },
};
