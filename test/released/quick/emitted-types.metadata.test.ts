// Runs with legacy decorators and emitDecoratorMetadata.
import { AutoConfiguration, Bean, Component, ConditionalOnMissingBean, createContainer, Inject } from '@adzuki/core';
import { expect, test } from 'vitest';
import { failureOf } from '../support.js';

@Component()
class Pool {}

class Cache {
  constructor(readonly pool?: Pool) {}
}

@AutoConfiguration({ name: 'acme.cache' })
class CacheAutoConfiguration {
  @Bean()
  @ConditionalOnMissingBean()
  pooledCache(pool: Pool): Cache {
    return new Cache(pool);
  }
}

@Component()
class Orders {
  @Inject() pool!: Pool;
  constructor(readonly cache: Cache) {}
}

test('emitted types stand for deps and provides', async () => {
  await using container = await createContainer({
    beans: [Orders, Pool],
    autoConfigurations: [CacheAutoConfiguration],
  });
  expect(container.get(Orders).pool).toBe(container.get(Pool));
  expect(container.get(Orders).cache.pool).toBe(container.get(Pool));
});

test('a default steps aside for its emitted return type', async () => {
  @Component({ deps: [] })
  class OwnCache extends Cache {}

  await using container = await createContainer({
    beans: [Orders, Pool, OwnCache],
    autoConfigurations: [CacheAutoConfiguration],
  });
  expect(container.get(Orders).cache).toBeInstanceOf(OwnCache);
});

test('a parameter whose type is an interface is an error', async () => {
  const start = () => {
    @Component()
    class Scheduler {
      constructor(readonly clock: { now(): number }) {}
    }
    return createContainer({ beans: [Scheduler] });
  };
  expect(await failureOf(start)).toMatchObject({ code: 'unknown-dependency' });
});
