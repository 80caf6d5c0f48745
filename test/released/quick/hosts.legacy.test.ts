// Runs with legacy decorators, with metadata and without.
import { autoConfiguration, bean, type Key, named, onMissingBean, token } from '@adzuki/core';
import { connectHost, type Host, hostKey } from '@adzuki/core/host';
import * as forInversify from '@adzuki/inversify';
import * as forTsyringe from '@adzuki/tsyringe';
import * as inversify from 'inversify';
import * as tsyringe from 'tsyringe';
import { expect, test } from 'vitest';
import { failureOf, logger, statuses } from '../support.js';

const Sender = token<string>('Sender');
const Channel = token<string>('Channel');

class Mailer {
  constructor(readonly from: string) {}
}

const mail = autoConfiguration({
  name: 'acme.mail',
  beans: [
    bean({ name: 'stockSender', provides: Sender, useValue: 'noreply', conditions: [onMissingBean()] }),
    bean({ name: 'mailer', provides: Mailer, deps: [Sender], useFactory: async (from) => new Mailer(from) }),
    bean({ name: 'sms', provides: Channel, useValue: 'sms', order: 2, primary: true }),
    bean({ name: 'fax', provides: Channel, useValue: 'fax', order: 1 }),
  ],
});
const options = { autoConfigurations: [mail], logger };

test("inversify gets the beans, and its binding takes a default's place", async () => {
  const { autoConfigure, EVERY_BEAN, keyOf } = forInversify;
  @inversify.injectable()
  class Signup {
    constructor(
      @inversify.inject(Mailer) readonly mailer: Mailer,
      @inversify.inject(keyOf(Channel)) readonly primary: string,
      @inversify.inject(keyOf(Channel)) @inversify.named('fax') readonly byName: string,
      @inversify.multiInject(keyOf(Channel)) @inversify.named(EVERY_BEAN) readonly every: string[],
    ) {}
  }
  const host = new inversify.Container();
  host.bind(Signup).toSelf();
  host.bind(keyOf(Sender)).toConstantValue('shop');
  const container = await autoConfigure(host, options);
  expect(host.get(Signup)).toMatchObject({
    mailer: { from: 'shop' },
    primary: 'sms',
    byName: 'fax',
    every: ['fax', 'sms'],
  });
  expect(host.get(Mailer)).toBe(container.get(Mailer));
  expect(await failureOf(() => autoConfigure(host, options))).toMatchObject({ code: 'host-already-configured' });
  await container.close();
  expect(host.isBound(Mailer)).toBe(false);
});

test("tsyringe gets the beans, and its registration takes a default's place", async () => {
  const { autoConfigure, keyOf } = forTsyringe;
  @tsyringe.injectable()
  class Signup {
    constructor(
      @tsyringe.inject(Mailer) readonly mailer: Mailer,
      @tsyringe.inject(keyOf(Channel)) readonly primary: string,
      @tsyringe.inject(keyOf(Channel, 'fax')) readonly byName: string,
      @tsyringe.injectAll(keyOf(Channel)) readonly every: string[],
    ) {}
  }
  const host = tsyringe.container.createChildContainer();
  host.register(keyOf(Sender), { useValue: 'shop' });
  await using container = await autoConfigure(host, options);
  expect(host.resolve(Signup)).toMatchObject({
    mailer: { from: 'shop' },
    primary: 'sms',
    byName: 'fax',
    every: ['fax', 'sms'],
  });
  expect(host.resolve(Mailer)).toBe(container.get(Mailer));
  expect(await failureOf(() => autoConfigure(host, options))).toMatchObject({ code: 'host-already-configured' });
});

test('an adapter that was written against the released Host connects', async () => {
  const own = new Map<unknown, unknown>([[hostKey(Sender), 'shop']]);
  const given = new Map<unknown, () => unknown>();
  const fetchFromHost = (key: Key) => given.get(hostKey(key))?.();
  const host: Host = {
    name: 'a map',
    awaits: false,
    outranks: false,
    connected: false,
    has: (key, name) => own.has(hostKey(key, name)),
    inherits: () => false,
    resolve({ key, name, all }) {
      const value = own.get(hostKey(key, name));
      return all ? [value] : value;
    },
    bind(bindings, fetch) {
      for (const { key, chosen } of bindings) if (chosen) given.set(hostKey(key), () => fetch(chosen));
    },
    unbind: () => given.clear(),
  };
  const container = await connectHost(host, options);
  expect(statuses(container).stockSender).toBe('skipped');
  expect(fetchFromHost(Mailer)).toBe(container.get(named('mailer')));
  expect([fetchFromHost(Mailer), fetchFromHost(Channel)]).toEqual([new Mailer('shop'), 'sms']);
  await container.close();
  expect(given.size).toBe(0);
});
