// Runs with legacy decorators, with metadata and without.
import { Bean, bean, Component, Configuration, createContainer, Inject, token, Value } from '@adzuki/core';
import { expect, test } from 'vitest';

const Host = token<string>('Host');
const Url = token<string>('Url');

@Component()
class Pool {
  constructor(
    @Inject(Host) readonly host: string,
    @Value('pool.size', { default: 4 }) readonly size: number,
  ) {}
}

@Configuration()
class Urls {
  @Bean({ provides: Url })
  url(@Inject(Pool) pool: Pool, @Value('pool.schema') schema: string): string {
    return `${pool.host}/${schema}?size=${pool.size}`;
  }
}

test('decorated parameters of constructors and methods are injected', async () => {
  await using container = await createContainer({
    beans: [Pool, Urls, bean({ provides: Host, useValue: 'db' })],
    properties: { 'pool.schema': 'shop' },
  });
  expect(container.get(Url)).toBe('db/shop?size=4');
});
