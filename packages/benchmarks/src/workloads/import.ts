import { sink, timeOnce } from '../measure.js';
import type { Workload } from './workload.js';

export const coldImport: Workload = {
  title: 'Import the package, cold',
  unit: 'ms',
  appliesTo: ({ packages }) => packages !== undefined,
  async run({ packages }) {
    const { milliseconds } = await timeOnce(async () => {
      for (const name of packages!) sink[0] = await import(name);
    });
    if (Object.keys(sink[0] as object).length === 0) throw new Error('The package exports nothing.');
    return milliseconds;
  },
};
