import { ConfigurationProperties, configurationProperties, durationIn, propertiesSchema, sizeIn } from '@adzuki/config';
import { createContainerSync, planContainer, property } from '@adzuki/core';
import { expect, test } from 'vitest';
import { z } from 'zod';

test('only a bare number takes the default unit', () => {
  expect(['30', ' 1.5 ', '-1', '0', '30ms', 'PT1M'].map(durationIn('s'))).toEqual([30_000, 1500, -1000, 0, 30, 60_000]);
  expect(['2', '0.5', '2B'].map(sizeIn('KB'))).toEqual([2048, 512, 2]);
  expect(() => durationIn('s')('1.2.3')).toThrow('not a duration');
  expect(() => durationIn('seconds')).toThrow('Make it ms, s, m, h, d or w.');
});

test('properties, classes and schemas read it alike, and defaults are shown with their own unit', () => {
  class Cache {
    ttl = 5000;
  }
  ConfigurationProperties('cache', { types: { ttl: durationIn('s') } })(Cache);
  const Upload = configurationProperties(
    'upload',
    z.object({ max: z.number().meta({ format: 'size', defaultUnit: 'MB' }).default(1024) }),
  );
  const container = createContainerSync({
    beans: [Cache, Upload],
    properties: { cache: { ttl: 30 }, UPLOAD_MAX: '2' },
  });
  expect([container.get(Cache).ttl, container.get(Upload).max]).toEqual([30_000, 2 * 1024 ** 2]);
  expect(container.get(property('cache.ttl', { type: durationIn('m') }))).toBe(1_800_000);
  const { cache, upload } = propertiesSchema(container.plan).properties;
  expect(cache.properties.ttl).toMatchObject({ default: '5000ms', defaultUnit: 's' });
  expect(upload.properties.max).toMatchObject({ default: '1024B', defaultUnit: 'MB' });
});

test("a schema's unknown unit is refused, though the property is not set", () => {
  const schema = z.object({ max: z.number().meta({ format: 'size', defaultUnit: 's' }).default(1) });
  const { problems } = planContainer({ beans: [configurationProperties('upload', schema)] });
  expect(problems.map(({ message }) => message)).toEqual(["The default unit of a size is 's'."]);
});

test.each([
  ['a bigint', z.bigint().meta({ format: 'size', defaultUnit: 'MB' })],
  ['a list', z.array(z.number()).meta({ format: 'size', defaultUnit: 'MB' })],
  ['a number with no format', z.number().meta({ defaultUnit: 's' })],
])('a default unit on %s is refused, since it would be ignored', (_, max) => {
  const { problems } = planContainer({ beans: [configurationProperties('upload', z.object({ max }))] });
  expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining('upload.max has a default unit')]);
});

test('a default unit may stand outside nullable or optional', () => {
  const measure = { format: 'duration', defaultUnit: 's' };
  const schema = z.object({ a: z.number().nullable().meta(measure), b: z.number().optional().meta(measure) });
  const Times = configurationProperties('times', schema);
  const container = createContainerSync({ beans: [Times], properties: { times: { a: 1, b: 2 } } });
  expect(container.get(Times)).toEqual({ a: 1000, b: 2000 });
});
