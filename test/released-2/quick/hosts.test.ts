import 'reflect-metadata';
import { autoConfiguration, bean, type Key, onMissingBean, optional } from '@adzuki/core';
import { connectHost, type Host, type HostFetch, hostNeedsOf, planHost } from '@adzuki/core/host';
import * as forInversify from '@adzuki/inversify';
import * as forTsyringe from '@adzuki/tsyringe';
import * as inversify from 'inversify';
import * as tsyringe from 'tsyringe';
import { expect, test } from 'vitest';
import { failureOf, logger, withCode } from '../support.js';

/** A host that has only the key `tenant`. */
function mapHost(more: Partial<Host> = {}) {
  const host: Host & { fetch?: HostFetch } = {
    name: 'a map',
    awaits: false,
    outranks: false,
    connected: false,
    has: (key, name) => key === 'tenant' && name === undefined,
    inherits: () => false,
    resolve: () => 'nobody',
    bind: (_bindings, fetch) => void (host.fetch = fetch),
    unbind: () => void (host.fetch = undefined),
    ...more,
  };
  return host;
}

const greeting = (name: string, options: object = {}) =>
  bean({ name, provides: name, deps: ['tenant'], useFactory: (tenant) => `Hello, ${String(tenant)}`, ...options });
const options = { beans: [greeting('each', { scope: 'transient' }), greeting('shared', { lazy: true })], logger };

test('planHost gives bindings and needs, and builds and binds nothing until it connects', async () => {
  class Transport {}
  class Smtp extends Transport {}
  let built = 0;
  const smtp = bean({
    name: 'smtp',
    provides: Smtp,
    deps: [optional('tenant')],
    useFactory: () => (built++, new Smtp()),
    conditions: [onMissingBean()],
  });
  const host = mapHost();
  const planned = planHost(host, { autoConfigurations: [autoConfiguration({ name: 'acme', beans: [smtp] })], logger });
  const bindingOf = (key: Key) => planned.bindings.find((binding) => binding.key === key)!;
  const [chosen] = planned.plan.beansFor(Smtp);
  expect([planned.problems, built, host.fetch]).toEqual([[], 0, undefined]);
  expect(bindingOf(Smtp)).toMatchObject({ implied: false, isDefault: true, declaredBy: [{ name: 'smtp' }] });
  expect([bindingOf(Transport).implied, bindingOf(Transport).redirects?.get(chosen)]).toEqual([true, Smtp]);
  expect(hostNeedsOf(chosen)).toMatchObject([
    { owner: { name: 'smtp' }, bean: { external: true }, query: { key: 'tenant', all: false, optional: true } },
  ]);
  await using container = await planned.connect();
  expect(host.fetch!(Smtp)).toBe(container.get(Smtp));
});

test('planHost reports problems, and connect throws them', async () => {
  const planned = planHost(mapHost({ has: () => false }), options);
  expect([planned, await failureOf(() => planned.connect())]).toMatchObject([
    withCode('missing-bean'),
    withCode('missing-bean'),
  ]);
});

test("a caller meets a transient's needs, and the host a singleton's", async () => {
  const host = mapHost();
  await using _container = await connectHost(host, options);
  const fetch = (key: string) =>
    host.fetch!(key, undefined, { resolve: (request, path) => `${request.key as string} of ${path?.[0].owner.name}` });
  expect([fetch('each'), fetch('shared')]).toEqual(['Hello, tenant of each', 'Hello, nobody']);
});

test('a host is deactivated before the transients that it left to the container are disposed', async () => {
  const events: string[] = [];
  const host = mapHost({
    awaits: true,
    ownerOfTransient: () => 'container',
    deactivate: async () => void events.push('deactivate'),
  });
  const beans = [
    greeting('each', { scope: 'transient', useFactory: () => ({}), destroy: () => events.push('destroy') }),
  ];
  const container = await connectHost(host, { beans, logger });
  await host.fetch!('each');
  await container.close();
  expect(events).toEqual(['deactivate', 'destroy']);
});

test("an inversify child's binding reaches a transient, and no singleton", async () => {
  const parent = new inversify.Container();
  parent.bind('tenant').toConstantValue('nobody');
  await using _container = await forInversify.autoConfigure(parent, options);
  const child = new inversify.Container({ parent });
  child.bind('tenant').toConstantValue('Acme');
  expect([child.get('each'), child.get('shared')]).toEqual(['Hello, Acme', 'Hello, nobody']);
});

test("a tsyringe child's registration reaches a transient, and no singleton", async () => {
  const parent = tsyringe.container.createChildContainer().register('tenant', { useValue: 'nobody' });
  await using _container = await forTsyringe.autoConfigure(parent, options);
  const child = parent.createChildContainer().register('tenant', { useValue: 'Acme' });
  expect([child.resolve('each'), child.resolve('shared')]).toEqual(['Hello, Acme', 'Hello, nobody']);
});
