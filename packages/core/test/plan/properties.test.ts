// Seeded property tests of the rule.
import {
  anyOf,
  autoConfiguration,
  bean,
  configuration,
  createContainer,
  not,
  onBean,
  onMissingBean,
  onProperty,
  onSingleCandidate,
  planContainer,
} from '@adzuki/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { active, recordingLogger } from '../support.js';

const settings = { seed: 20261, numRuns: 300 };
const properties = { on: true, off: false };
const key = fc.nat(4);
const atom = fc.record({ kind: fc.constantFrom('bean', 'missing', 'missing', 'single', 'on', 'off'), key });
const formula = fc.oneof(
  { weight: 4, arbitrary: atom },
  fc.record({ not: atom }),
  fc.record({ any: fc.tuple(atom, atom) }),
);
const conditions = fc.array(formula, { maxLength: 2 });
const beanShape = fc.record({ key, conditions, primary: fc.boolean(), fallback: fc.boolean() });
const shuffled = (items) => fc.shuffledSubarray(items, { minLength: items.length });

function conditionOf(shape) {
  if (shape.not) return not(conditionOf(shape.not));
  if (shape.any) return anyOf(...shape.any.map(conditionOf));
  const make = { bean: onBean, missing: onMissingBean, single: onSingleCandidate }[shape.kind];
  return make ? make(`K${shape.key}`) : onProperty(shape.kind);
}

const beanOf = ({ key, conditions, ...flags }, name, built = []) =>
  bean({
    ...flags,
    name,
    provides: `K${key}`,
    conditions: conditions.map(conditionOf),
    useFactory: () => built.push(name),
  });

const libraries = fc.array(
  fc.record({ order: fc.nat(1), after: fc.nat(8), conditions, beans: fc.array(beanShape, { maxLength: 12 }) }),
  { maxLength: 8 },
);

const autosOf = (shapes, built) =>
  shapes.map(({ order, after, conditions, beans }, i) =>
    autoConfiguration({
      name: `C${i}`,
      order,
      after: after > i ? `C${after}` : [],
      conditions: conditions.map(conditionOf),
      beans: beans.map((shape, j) => beanOf(shape, `b${i}.${j}`, built)),
    }),
  );

test('shuffling the auto-configurations never changes the plan', () => {
  const cases = libraries
    .map((shapes) => autosOf(shapes))
    .chain((autos) => fc.tuple(fc.constant(autos), shuffled(autos)));
  fc.assert(
    fc.property(cases, (orders) => {
      const [first, second] = orders.map((autoConfigurations) => planContainer({ autoConfigurations, properties }));
      expect(first.problems).toEqual([]);
      expect(second.report).toEqual(first.report);
    }),
    settings,
  );
});

test('nothing skipped is ever constructed', async () => {
  await fc.assert(
    fc.asyncProperty(libraries, async (shapes) => {
      const built = [];
      const container = await createContainer({
        autoConfigurations: autosOf(shapes, built),
        properties,
        logger: recordingLogger(),
      });
      const activeBeans = container.report.beans.filter(({ status }) => status === 'active');
      expect(activeBeans.map(({ name }) => name)).toEqual(expect.arrayContaining(built));
      expect(built).toEqual(
        expect.arrayContaining(activeBeans.filter(({ fallback }) => !fallback).map(({ name }) => name)),
      );
    }),
    settings,
  );
});

function holdsAmong(shape, others) {
  if (shape.not) return !holdsAmong(shape.not, others);
  if (shape.any) return shape.any.some((part) => holdsAmong(part, others));
  const found = others.filter(({ key }) => key === shape.key);
  const primaries = found.filter(({ primary }) => primary);
  const single =
    found.length === 1 || (primaries.length > 0 ? primaries : found.filter(({ fallback }) => !fallback)).length === 1;
  return { bean: found.length > 0, missing: found.length === 0, single, on: true, off: false }[shape.kind];
}

test('without a loop, exactly the beans whose conditions hold are active, in any order', () => {
  // A condition may only look at lower keys, which rules out loops.
  const atomsOf = (shape) => (shape.not ? [shape.not] : (shape.any ?? [shape]));
  const layered = fc.array(beanShape, { maxLength: 60, size: 'max' }).map((shapes) =>
    shapes.map((shape) => ({
      ...shape,
      conditions: shape.conditions.filter((each) => atomsOf(each).every(({ key }) => key < shape.key)),
    })),
  );
  fc.assert(
    fc.property(
      layered.chain((shapes) => fc.tuple(fc.constant(shapes), shuffled([...shapes.keys()]))),
      ([shapes, order]) => {
        const expected = [];
        for (const shape of shapes.toSorted((a, b) => a.key - b.key))
          if (shape.conditions.every((each) => holdsAmong(each, expected))) expected.push(shape);
        const names = active({ beans: order.map((i) => beanOf(shapes[i], `b${i}`)), properties });
        expect(new Set(names)).toEqual(new Set(expected.map((shape) => `b${shapes.indexOf(shape)}`)));
      },
    ),
    settings,
  );
});

test('beans that are skipped from the start never change a decision, however many crowd a key', () => {
  const crowd = configuration({
    conditions: [onProperty('off')],
    beans: Array.from({ length: 50 }, (_, i) => beanOf({ key: i % 5, conditions: [] }, `crowd${i}`)),
  });
  fc.assert(
    fc.property(libraries, (shapes) => {
      const options = { autoConfigurations: autosOf(shapes), properties };
      expect(active({ ...options, beans: [crowd] })).toEqual(active(options));
    }),
    settings,
  );
});
