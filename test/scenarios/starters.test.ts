import { run } from '@adzuki/boot';
import { describe, expect, test } from 'vitest';
import { activeNames, appWith, isolated, library, project, starter } from '../support/projects.js';

const start = (files, options) => run({ ...isolated, root: project(files), ...options });

describe('a default that needs an optional package', () => {
  const files = {
    ...appWith('cache'),
    ...starter('cache', { peerDependencies: { redis: '*' }, peerDependenciesMeta: { redis: { optional: true } } }),
    'node_modules/cache/auto.js': `
      import { onPackage } from '@adzuki/boot';
      import { autoConfiguration, bean, onMissingBean } from '@adzuki/core';
      export default autoConfiguration({ name: 'cache', beans: [
        bean({
          name: 'redisCache',
          provides: 'Cache',
          useFactory: async () => (await import('redis')).client,
          conditions: [onPackage('redis', '>=4'), onMissingBean()],
        }),
        bean({ name: 'memoryCache', provides: 'Cache', useValue: 'memory', conditions: [onMissingBean()] }),
      ] });`,
  };

  test('is used where the package is installed', async () => {
    const redis = {
      ...library('redis', { version: '4.1.0' }),
      'node_modules/redis/index.js': `exports.client = 'redis';`,
    };
    await using container = await start({ ...files, ...redis });
    expect(container.get('Cache')).toBe('redis');
  });

  // These copies of redis throw if they are loaded.
  test.each([
    ['absent', {}, {}, 'package redis is not installed'],
    ['too old', library('redis', { version: '3.0.0' }), {}, 'outside >=4'],
    ['said to be absent', library('redis', { version: '4.1.0' }), { absentPackages: ['redis'] }, 'is not installed'],
  ])('is skipped, and imports nothing, where the package is %s', async (_, redis, options, reason) => {
    await using container = await start({ ...files, ...redis }, options);
    expect(container.get('Cache')).toBe('memory');
    expect(container.explain('redisCache')).toContain(reason);
  });
});

test('installing a starter that gathers others brings all their defaults, each once', async () => {
  await using container = await start({
    ...appWith('platform'),
    ...library('platform', { adzuki: {}, dependencies: { mail: '*', web: '*' } }),
    ...starter('mail', { dependencies: { logging: '*' } }),
    ...starter('web', { dependencies: { logging: '*' } }, { folder: 'node_modules/platform/node_modules/web' }),
    ...starter('logging'),
  });
  expect(activeNames(container)).toEqual(['logging', 'mail', 'web']);
});
