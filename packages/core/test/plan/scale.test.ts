// These pin that no step recurses on the graph's depth. How time grows is the benchmark's job.
import {
  autoConfiguration,
  bean,
  configuration,
  createContainer,
  onBean,
  onMissingBean,
  onProperty,
  planContainer,
} from '@adzuki/core';
import { expect, test } from 'vitest';
import { active, value } from '../support.js';

const times = (length, make) => Array.from({ length }, (_, i) => make(i));

const chain = (options) =>
  times(50_000, (i) =>
    bean({
      provides: `k${i}`,
      deps: i ? [`k${i - 1}`] : [],
      conditions: [i ? onBean(`k${i - 1}`) : onProperty('on')],
      useFactory: (n = 0) => n + 1,
      ...options,
    }),
  ).reverse();

test.each([{}, { lazy: true }, { scope: 'transient' }])(
  'a chain of 50,000 conditional beans starts, with %j',
  async (options) => {
    await using container = await createContainer({ beans: chain(options), properties: { on: true } });
    expect(container.get('k49999')).toBe(50_000);
  },
);

test('a skipped chain of 50,000 is explained down to its root cause', () => {
  const plan = planContainer({ beans: chain() });
  expect(plan.explain('k49999')).toContain('k0: skipped, property on is not set');
  expect(plan.report.beans).toHaveLength(50_000);
});

test.each(['bean', 'configuration'])(
  'the first of 5,000 rival defaults wins, with the condition on each %s',
  async (place) => {
    const conditions = [onMissingBean('K')];
    const rival = (i) =>
      autoConfiguration({
        name: `library${i}`,
        conditions: place === 'bean' ? [] : conditions,
        beans: [value(`b${i}`, { provides: 'K', conditions: place === 'bean' ? conditions : [] })],
      });
    const container = await createContainer({ autoConfigurations: times(5000, rival).reverse() });
    expect(container.get('K')).toBe('b0');
    expect(container.report.beans.filter(({ status }) => status === 'active')).toHaveLength(1);
  },
);

test('imports nest 20,000 deep', () => {
  const nested = times(20_000, (i) => i).reduce(
    (inner, i) => configuration({ name: `c${i}`, imports: [inner] }),
    value('core'),
  );
  expect(active({ beans: [nested] })).toEqual(['core']);
});

test('in a row of 20,000 defaults that each yield to their neighbours, every other one is active', () => {
  const beans = times(20_000, (i) => value(`k${i}`, { conditions: [onMissingBean(`k${i - 1}`, `k${i + 1}`)] }));
  expect(active({ beans })).toEqual(times(10_000, (i) => `k${2 * i}`));
});
