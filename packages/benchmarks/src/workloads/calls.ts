import { timeHot, timeHotAsync } from '../measure.js';
import { defineServices, Meter, verifyCalls } from '../subjects/calls.js';
import type { Workload } from './workload.js';

export function interceptedCall(isAsync: boolean): Workload {
  return {
    title: `A call of ${isAsync ? 'an async' : 'a'} method through one interceptor`,
    unit: 'ns',
    appliesTo: async (library) => library.role !== 'variant' && 'startMetered' in (await library.load()),
    async run(library) {
      const meter = new Meter();
      const services = await (await library.load()).startMetered!(defineServices(isAsync), meter);
      const nanoseconds = await (isAsync ? timeHotAsync : timeHot)((i) => services[i & 7]!.price(i & 255, 1));
      await verifyCalls(services, meter);
      return nanoseconds;
    },
  };
}
