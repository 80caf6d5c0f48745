import {
  AutoConfiguration,
  Bean,
  bean,
  Component,
  composeDecorators,
  ConditionalOnProperty,
  Configuration,
  createContainer,
  Import,
  Profile,
  propertySource,
  select,
  token,
} from '@adzuki/core';
import { describe, expect, test } from 'vitest';
import { recordingLogger, statusOf } from './support.js';

class Metrics {}

@AutoConfiguration({ name: 'acme.metrics' })
@ConditionalOnProperty('metrics.enabled', { havingValue: true, matchIfMissing: true })
class MetricsAutoConfiguration {
  @Bean({ provides: Metrics })
  metrics() {
    return new Metrics();
  }
}
const autoConfigurations = [MetricsAutoConfiguration];

describe('a feature that is on unless switched off', () => {
  test.each([{}, { 'metrics.enabled': true }, { METRICS_ENABLED: '1' }, { 'metrics.enabled': '' }])(
    'is on with %j',
    async (properties) => {
      expect((await createContainer({ autoConfigurations, properties })).has(Metrics)).toBe(true);
    },
  );

  test.each([false, 'off', 0, 'No'])('is off with %j, from any source', async (value) => {
    const sources = [
      { metrics: { enabled: value } },
      propertySource('environment', { METRICS_ENABLED: value }, { literal: true }),
    ];
    for (const properties of sources)
      expect((await createContainer({ autoConfigurations, properties })).has(Metrics)).toBe(false);
  });

  test('is not switched off by a typo', async () => {
    await expect(
      createContainer({ autoConfigurations, properties: { 'metrics.enabled': 'ture' } }),
    ).rejects.toMatchObject({ code: 'invalid-property' });
  });
});

test.each([
  [{ properties: { store: 'disk' } }, ['Disk', 'Seeder']],
  [{ properties: { store: 'disk' }, profiles: ['test'] }, ['Disk']],
  [{ profiles: ['cloud', 'test'] }, ['Bucket']],
])('with %j, only %j are built', async (options, expected) => {
  const built = [];
  abstract class Noted {
    serial = built.push(this.constructor.name);
  }

  @Component()
  @ConditionalOnProperty('store', { havingValue: 'disk' })
  class Disk extends Noted {}

  @Component()
  @Profile('cloud')
  class Bucket extends Noted {}

  @Component()
  @Profile('!test')
  class Seeder extends Noted {}

  await createContainer({ beans: [Disk, Bucket, Seeder], ...options });
  expect(built).toEqual(expected);
});

test('an @EnableX decorator opts in to a feature, with options', async () => {
  const Cache = token('Cache');
  const EnableCaching = ({ size }) =>
    composeDecorators(
      Import(
        select((environment) =>
          bean({ provides: Cache, useValue: { size, shared: environment.profiles.includes('cluster') } }),
        ),
      ),
    );

  @Configuration()
  @EnableCaching({ size: 64 })
  class App {}

  @Configuration()
  class Plain {}

  expect((await createContainer({ beans: [App] })).get(Cache)).toEqual({ size: 64, shared: false });
  expect((await createContainer({ beans: [App], profiles: 'cluster' })).get(Cache)).toEqual({ size: 64, shared: true });
  expect((await createContainer({ beans: [Plain] })).has(Cache)).toBe(false);
});

describe('an unwanted auto-configuration', () => {
  test.each([
    ['class', { exclude: [MetricsAutoConfiguration] }],
    ['name', { exclude: ['acme.metrics'] }],
    ['property', { properties: { ADZUKI_AUTOCONFIGURE_EXCLUDE: 'acme.metrics' } }],
  ])('is excluded by %s', async (_, options) => {
    const container = await createContainer({ autoConfigurations, ...options });
    expect([container.has(Metrics), statusOf(container, 'metrics')]).toEqual([false, 'excluded']);
  });

  test('misspelt in code is an error with near matches', async () => {
    await expect(createContainer({ autoConfigurations, exclude: ['acme.metrcis'] })).rejects.toThrow(
      'Did you mean acme.metrics?',
    );
  });

  test('misspelt in the property is a warning', async () => {
    const logger = recordingLogger();
    const container = await createContainer({
      autoConfigurations,
      logger,
      properties: { 'adzuki.autoconfigure.exclude': ['acme.metric'] },
    });
    expect(container.has(Metrics)).toBe(true);
    expect(logger.lines.warn).toEqual([expect.stringContaining('Did you mean acme.metrics?')]);
  });
});
