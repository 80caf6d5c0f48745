// wiring.jsonl holds 300 generated wirings. `expected` is what a separate model of the rule gives; `spring` is what
// Spring Boot 4.2.0-SNAPSHOT answered for the same wiring, of which only the order is binding.
import { readFileSync } from 'node:fs';
import * as adzuki from '@adzuki/core';
import { expect, test } from 'vitest';

const cases = readFileSync(new URL('wiring.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

function conditionOf({ on, name, havingValue, matchIfMissing, types = [], names }) {
  if (on === 'property') return adzuki.onProperty(name, { havingValue, matchIfMissing });
  if (on === 'singleCandidate') return adzuki.onSingleCandidate(types[0]);
  return (on === 'bean' ? adzuki.onBean : adzuki.onMissingBean)(...types, { name: names });
}

function sourceOf({ auto, conditions = [], beans, ...options }) {
  return (auto ? adzuki.autoConfiguration : adzuki.configuration)({
    ...options,
    conditions: conditions.map(conditionOf),
    beans: beans.map((bean) =>
      adzuki.bean({ ...bean, conditions: bean.conditions?.map(conditionOf), useValue: bean.name }),
    ),
  });
}

function chosen(container, key) {
  try {
    return container.get(key);
  } catch (error) {
    return { 'missing-bean': 'none', 'ambiguous-bean': 'ambiguous' }[error.code];
  }
}

test.each(cases)('$id', async ({ configurations, properties, expected, spring }) => {
  const container = await adzuki.createContainer({
    beans: configurations.filter(({ auto }) => !auto).map(sourceOf),
    autoConfigurations: configurations.filter(({ auto }) => auto).map(sourceOf),
    properties,
    logger: { ...console, warn() {} },
  });
  const { report } = container;

  expect(report.configurations.filter(({ auto }) => auto).map(({ name }) => name)).toEqual(spring.order);
  expect(
    report.beans
      .filter(({ status }) => status === 'active')
      .map(({ name }) => name)
      .sort(),
  ).toEqual(expected.active.toSorted());
  expect(Object.fromEntries(Object.keys(expected.get).map((key) => [key, chosen(container, key)]))).toEqual(
    expected.get,
  );
});
