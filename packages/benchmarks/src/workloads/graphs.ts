// The workloads on generated graphs of plain classes.
import type { Library } from '../libraries.js';
import { retainedBy, sink, timeHot, timeHotAsync, timeOnce } from '../measure.js';
import { type Bean, defineBeans, type GraphContainer, type Shape, verify } from '../subjects/graph.js';
import type { Workload } from './workload.js';

const times = <T>(length: number, make: (i: number) => T): T[] => Array.from({ length }, (_, i) => make(i));
const isNoVariant = ({ role }: Library): boolean => role !== 'variant';

/** Each needs up to two earlier ones, which keeps the graph shallow enough for libraries that recurse. */
const singletons = (count: number): Shape[] =>
  times(count, (i) => ({ scope: 'singleton', deps: i === 0 ? [] : [...new Set([i >> 1, Math.floor(i / 3)])] }));

function verifyAll(beans: readonly Bean[], { get, keys }: GraphContainer<unknown>): void {
  const seen = new Map<Bean, unknown>();
  for (const [i, bean] of beans.entries()) verify(bean, get(keys[i]), get(keys[i]), seen);
}

/** Asks again and again for the last bean. */
function repeated(title: string, method: 'get' | 'getInNewScope', shapes: Shape[]): Workload {
  return {
    title,
    unit: 'ns',
    appliesTo: (library) => !library.singletonsOnly,
    async run(library) {
      const beans = defineBeans(shapes);
      const adapter = await library.load();
      const container = await adapter.startGraph(beans);
      const [fetch, key] = [container[method]!, container.keys.at(-1)];
      const nanoseconds = await timeHot(() => fetch(key));
      verify(beans.at(-1)!, sink[0], sink[1]);
      return nanoseconds;
    },
  };
}

type Build = (again?: boolean) => Promise<GraphContainer<unknown>>;

async function buildAll(library: Library, count: number): Promise<[Bean[], Build]> {
  const [beans, adapter] = [defineBeans(singletons(count)), await library.load()];
  const build: Build = async (again) => {
    const container = await adapter.startGraph(beans, again);
    for (const key of container.keys) sink[1] = container.get(key);
    return container;
  };
  return [beans, build];
}

export function coldStart(count: number): Workload {
  return {
    title: `Decorate, register and build ${count.toLocaleString('en')} singletons, cold`,
    unit: 'ms',
    appliesTo: isNoVariant,
    async run(library) {
      const [beans, build] = await buildAll(library, count);
      const { milliseconds, result } = await timeOnce(build);
      verifyAll(beans, result);
      return milliseconds;
    },
  };
}

export const rebuild: Workload = {
  title: 'Make a container of 30 singletons again, as a test suite does',
  unit: 'ns',
  appliesTo: isNoVariant,
  async run(library) {
    const [beans, build] = await buildAll(library, 30);
    await build();
    // Far more code runs here than in the other hot workloads, and the engine takes longer to settle.
    for (const end = performance.now() + 1000; performance.now() < end;) await build(true);
    const nanoseconds = await timeHotAsync(() => build(true));
    verifyAll(beans, await build(true));
    return nanoseconds;
  },
};

export const singletonsInTurn: Workload = {
  title: '`get` of 64 singletons in turn',
  unit: 'ns',
  appliesTo: isNoVariant,
  async run(library) {
    const beans = defineBeans(singletons(64));
    const adapter = await library.load();
    const { get, keys } = await adapter.startGraph(beans);
    const nanoseconds = await timeHot((i) => get(keys[i & 63]));
    for (const [i, bean] of beans.entries()) verify(bean, sink[i], get(keys[i]));
    return nanoseconds;
  },
};

export const transient = repeated('A transient with two singletons', 'get', [
  ...singletons(2),
  { scope: 'transient', deps: [0, 1] },
]);

export const transientTree = repeated('A tree of 21 transients', 'get', [
  ...times(16, (): Shape => ({ scope: 'transient', deps: [] })),
  ...times(5, (i): Shape => ({ scope: 'transient', deps: times(4, (j) => 4 * i + j) })),
]);

export const requestBeans = repeated('Open a scope, resolve three request beans', 'getInNewScope', [
  { scope: 'request', deps: [] },
  { scope: 'request', deps: [0] },
  { scope: 'request', deps: [0, 1] },
]);

export const heap: Workload = {
  title: 'Heap for each of 10,000 singletons',
  unit: 'bytes',
  appliesTo: isNoVariant,
  async run(library) {
    const [beans, build] = await buildAll(library, 10_000);
    const bytes = await retainedBy(build);
    verifyAll(beans, sink[0] as GraphContainer<unknown>);
    return bytes / beans.length;
  },
};
