import { setTimeout as sleep } from 'node:timers/promises';
import { bean, Container, onBean, property } from '@adzuki/core';
import { AdzukiModule, keyOf } from '@adzuki/nestjs';
import { Test } from '@nestjs/testing';
import { describe, expect, test, vi } from 'vitest';
import {
  Clock,
  closedAfterTest,
  ConsoleMailer,
  exporting,
  injectable,
  mail,
  Mailer,
  moduleOf,
  Notifier,
  Sms,
  testing,
} from './nest.js';

const Signup = injectable('Signup', [Mailer, Notifier]);
const Feature = moduleOf({ providers: [Signup] }, 'Feature');
const compiled = async (builder) => closedAfterTest(await builder.compile());
const Fake = injectable('Fake', [keyOf(Clock)]);

describe.each([
  ['useValue', (by) => by.useValue(new Fake())],
  ['useClass', (by) => by.useClass(Fake)],
  ['useFactory', (by) => by.useFactory({ factory: () => sleep(2, new Fake()) })],
])('overrideProvider with %s', (_, use) => {
  test.each([
    ['a bean', () => ({ imports: [Feature] })],
    ["the root's provider", (own) => ({ imports: [Feature], providers: [own] })],
    ["a module's provider", (own) => ({ imports: [Feature, exporting(own)] })],
  ])('of %s gives both sides one fake, and the real one is not built', async (__, metadataWith) => {
    const onBuilt = vi.fn();
    const builder = testing(metadataWith({ provide: Mailer, useFactory: onBuilt }), mail({ onBuilt }));
    const app = await compiled(use(builder.overrideProvider(Mailer)));
    const [mailer, notifier] = app.get(Signup).args;
    expect(mailer).toBeInstanceOf(Fake);
    expect(notifier.mailer).toBe(mailer);
    expect(app.get(Mailer)).toBe(mailer);
    expect(onBuilt).not.toHaveBeenCalled();
  });

  test('of a skipped bean supplies it, to conditions too', async () => {
    const beans = [bean({ provides: 'texts', deps: [Sms], useFactory: (sms) => sms, conditions: [onBean(Sms)] })];
    const Texter = injectable('Texter', [Sms, 'texts']);
    const app = await compiled(use(testing({ providers: [Texter] }, mail({ beans })).overrideProvider(Sms)));
    expect(app.get(Texter).args).toEqual([expect.any(Fake), expect.any(Fake)]);
  });
});

test.each([ConsoleMailer, keyOf(Mailer, 'consoleMailer')])(
  'an override of %o reaches the other keys',
  async (token) => {
    const fake = new Fake();
    const app = await compiled(
      testing({ imports: [Feature] })
        .overrideProvider(token)
        .useValue(fake),
    );
    expect([app.get(Signup).args[0], app.get(Notifier).mailer]).toEqual([fake, fake]);
  },
);

test('an overridden bean needs none of its settings', async () => {
  const beans = [bean({ provides: 'db', deps: [property('db.url')], useFactory: (url) => url })];
  await expect(testing({}, { beans }).compile()).rejects.toThrow('db.url');
  const app = await compiled(testing({}, { beans }).overrideProvider('db').useValue('fake'));
  expect(app.get(Container).get('db')).toBe('fake');
});

test('a fake that needs what needs it is a cycle, not a hang', async () => {
  const builder = testing({})
    .overrideProvider(Mailer)
    .useClass(injectable('Loop', [Notifier]));
  await expect(builder.compile()).rejects.toMatchObject({ code: 'dependency-cycle' });
});

test('a provider whose module exports more has one fake too', async () => {
  const shared = exporting({ provide: Mailer, useFactory: () => ({}) }, { provide: 'other', useValue: 1 });
  const app = await compiled(
    testing({ imports: [shared, Feature] })
      .overrideProvider(Mailer)
      .useClass(Fake),
  );
  const [mailer, notifier] = app.get(Signup).args;
  expect([mailer instanceof Fake, notifier.mailer === mailer]).toEqual([true, true]);
});

test.each([
  ['another provider', [{ provide: Mailer, useValue: 'fake' }], 'fake'],
  ['none, which brings the default back', [], expect.any(ConsoleMailer)],
])('overrideModule replaces a displacer with %s', async (_, providers, mailer) => {
  const real = exporting({ provide: Mailer, useValue: 'real' });
  const app = await compiled(
    testing({ imports: [real, Feature] })
      .overrideModule(real)
      .useModule(exporting(...providers)),
  );
  expect([app.get(Signup).args[0], app.get(Notifier).mailer]).toEqual([mailer, mailer]);
});

test.each([
  ['the testing module', (own) => ({ providers: [own] })],
  ['a module beside the app', (own) => ({ imports: [exporting(own)] })],
])('a provider of %s displaces a default', async (_, besideWith) => {
  const app = await compiled(testing({ imports: [Feature] }, mail(), besideWith({ provide: Mailer, useValue: 'own' })));
  expect([app.get(Signup).args[0], app.get(Notifier).mailer]).toEqual(['own', 'own']);
});

test('overrideModule replaces what beans get', async () => {
  const own = (useValue) => exporting({ provide: 'url', useValue });
  const real = own('real');
  const beans = [bean({ provides: 'db', deps: ['url'], useFactory: (url) => url })];
  const app = await compiled(
    testing({ imports: [real] }, { beans })
      .overrideModule(real)
      .useModule(own('fake')),
  );
  expect(app.get('db')).toBe('fake');
});

test('one definition starts apps that share nothing', async () => {
  const imports = [AdzukiModule.forRoot(Feature, mail())];
  const faked = await compiled(Test.createTestingModule({ imports }).overrideProvider(Mailer).useValue('fake'));
  const plain = await compiled(Test.createTestingModule({ imports }));
  expect([faked.get(Notifier).mailer, plain.get(Notifier).mailer]).toEqual(['fake', expect.any(ConsoleMailer)]);
});

test("before init, a transient bean gets the app's provider without a wait", async () => {
  const beans = [bean({ provides: 'job', scope: 'transient', deps: ['own'], useFactory: (own) => own })];
  const app = await compiled(testing({ providers: [{ provide: 'own', useFactory: () => sleep(2, 1) }] }, { beans }));
  expect(app.get(Container).get('job')).toBe(1);
});
