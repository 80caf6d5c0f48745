// What only tsyringe has: no promises, no names, no way to unregister.
import { bean, named } from '@adzuki/core';
import { Lifecycle } from 'tsyringe';
import { expect, test, vi } from 'vitest';
import { holder, later, library, tsyringeHost } from './hosts.js';

const { autoConfigure, keyOf, create, service } = tsyringeHost;
const pool = (options) => bean({ provides: 'pool', useFactory: later(() => 'p'), ...options });

test.each([false, true])("a primary wraps the host's own registration (lazy: %s)", async (lazy) => {
  const host = create().register('k', { useValue: 'own' });
  await autoConfigure(host, library(holder('k', ['k'], { primary: true, lazy })));
  for (const asked of [host, host.createChildContainer()]) expect(asked.resolve('k').args).toEqual(['own']);
  expect(host.resolveAll('k')).toEqual(['own', { args: ['own'] }]);
});

test('a registration made afterwards wins, as any later one does', async () => {
  const host = create();
  await autoConfigure(host, library(holder('k', [])));
  expect(host.register('k', { useValue: 'mock' }).resolve('k')).toBe('mock');
});

test('a registration under keyOf(key, name) is the bean of that name', async () => {
  const host = create().register(keyOf('db', 'audit'), { useValue: 'own' });
  await autoConfigure(host, library(holder('log', [named('db', 'audit')])));
  expect(host.resolve('log').args).toEqual(['own']);
});

test('what the host builds during the start is cached and disposed by the host itself', async () => {
  const [host, dispose] = [create(), vi.fn()];
  service(host, 'repo', ['pool'], {
    lifecycle: Lifecycle.ContainerScoped,
    onBuilt: (repo) => (repo.dispose = () => dispose()),
  });
  const container = await autoConfigure(host, library(holder('jobs', ['repo']), pool()));
  expect(host.resolve('jobs').args[0]).toBe(host.resolve('repo'));
  await container.close();
  expect(dispose).not.toHaveBeenCalled();
  await host.dispose();
  expect(dispose).toHaveBeenCalledOnce();
});

test('a lazy async bean is an error until it has been built', async () => {
  const host = create();
  const container = await autoConfigure(host, library(pool({ lazy: true })));
  expect(() => host.resolve('pool')).toThrow('[async-bean]');
  await container.getAsync('pool');
  expect(host.resolve('pool')).toBe('p');
});

test('an async transient is an error, not an endless retry', async () => {
  const host = create();
  service(host, 'repo', ['pool']);
  const call = autoConfigure(host, library(holder('jobs', ['repo']), pool({ scope: 'transient' })));
  await expect(call).rejects.toMatchObject({ code: 'async-bean' });
});

test('the scope is still current when the host is asked again after a wait', async () => {
  const host = create();
  service(host, 'repo', ['pool', 'user']);
  const beans = [
    pool({ lazy: true }),
    holder('user', [], { scope: 'request' }),
    holder('page', ['repo'], { scope: 'request' }),
  ];
  const scope = (await autoConfigure(host, { beans })).createScope();
  expect((await scope.getAsync('page')).args[0].args[1]).toBe(scope.get('user'));
});

test('a bean with a then method passes as it is', async () => {
  const [host, query] = [create(), { then: vi.fn() }];
  service(host, 'repo', ['query']);
  await autoConfigure(host, library(holder('jobs', ['repo']), bean({ provides: 'query', useFactory: () => query })));
  expect(host.resolve('jobs').args[0].args[0]).toBe(query);
  expect(query.then).not.toHaveBeenCalled();
});

test('reset makes way for another call, and clearInstances keeps the beans', async () => {
  const host = create();
  for (const useValue of [1, 2]) {
    await autoConfigure(host, library(bean({ provides: 'k', useValue })));
    host.clearInstances();
    expect(host.resolveAll('k')).toEqual([useValue]);
    host.reset();
  }
});
