// Transients that use a feature which only some libraries have. Each adapter says which of its library's it uses.
import { sink, timeHot } from '../measure.js';
import { FieldBean, HookedBean, PlainBean, type TransientClass, verifyTransients } from '../subjects/features.js';
import type { Workload } from './workload.js';

async function timeFetching(type: TransientClass, fetch: () => unknown): Promise<number> {
  const nanoseconds = await timeHot(fetch);
  verifyTransients(type, sink);
  return nanoseconds;
}

export const initHook: Workload = {
  title: 'A transient with two singletons and an init hook',
  unit: 'ns',
  appliesTo: async (library) => 'startWithInitHook' in (await library.load()),
  async run(library) {
    const adapter = await library.load();
    return timeFetching(HookedBean, await adapter.startWithInitHook!());
  },
};

export const injectedFields: Workload = {
  title: 'A transient with two injected fields',
  unit: 'ns',
  appliesTo: async (library) => 'startWithFields' in (await library.load()),
  async run(library) {
    const adapter = await library.load();
    return timeFetching(FieldBean, await adapter.startWithFields!());
  },
};

export const providerCall: Workload = {
  title: "A provider's call, for a transient with two singletons",
  unit: 'ns',
  appliesTo: async (library) => 'startWithProvider' in (await library.load()),
  async run(library) {
    const adapter = await library.load();
    const holder = await adapter.startWithProvider!();
    return timeFetching(PlainBean, () => holder.fetch());
  },
};

export const factoryCall: Workload = {
  title: "A factory's call, for a transient with a singleton and an argument",
  unit: 'ns',
  appliesTo: async (library) => 'startWithFactory' in (await library.load()),
  async run(library) {
    const adapter = await library.load();
    const holder = await adapter.startWithFactory!();
    return timeFetching(PlainBean, () => holder.fetch());
  },
};
