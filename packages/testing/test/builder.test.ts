import {
  all,
  autoConfiguration,
  bean,
  Component,
  customizer,
  named,
  onMissingBean,
  onProfile,
  onProperty,
  property,
  token,
} from '@adzuki/core';
import { testContainer } from '@adzuki/testing/vitest';
import { describe, expect, test, vi } from 'vitest';

abstract class Mailer {}

class SmtpMailer extends Mailer {
  #sent = 0;
  get sent() {
    return this.#sent;
  }
  send(to) {
    return `${++this.#sent}: ${to}`;
  }
}

@Component({ deps: [Mailer] })
class Signup {
  constructor(readonly mailer) {}
}

const mail = autoConfiguration({
  name: 'mail',
  conditions: [onProperty('mail.enabled', { matchIfMissing: true })],
  beans: [bean({ name: 'smtp', provides: Mailer, useClass: SmtpMailer, conditions: [onMissingBean()] })],
});
const app = testContainer({ beans: [Signup] }).withAutoConfigurations(mail);
const mailerOf = (builder) => builder.run((container) => container.get(Signup).mailer);

describe('overrides', () => {
  test('take a value, a class or a factory, by key or by name, and leave the builder as it was', async () => {
    class Fake {
      constructor(readonly host) {}
    }
    const hosted = app.withProperties({ host: 'old' }).withProperties({ host: 'h' });
    const deps = [property('host')];
    expect(await mailerOf(app.override(Mailer, 'first').override(Mailer, 'value'))).toBe('value');
    expect(await mailerOf(app.override(named('smtp'), 'named'))).toBe('named');
    expect(await mailerOf(hosted.overrideClass(Mailer, Fake, { deps }))).toStrictEqual(new Fake('h'));
    expect(await mailerOf(hosted.overrideFactory(named(Mailer, 'smtp'), async (host) => host, { deps }))).toBe('h');
    expect(await mailerOf(app)).toBeInstanceOf(SmtpMailer);
  });

  test.each([token('Mailer'), named('smpt'), undefined])('that match nothing are an error (%#)', async (target) => {
    await expect(app.override(target, {}).start()).rejects.toThrow(/unmatched-override|invalid-key/);
  });
});

test('withBeans and withProfiles add to the options', async () => {
  const onBoth = bean({ provides: Mailer, useValue: 'own', conditions: [onProfile('a & b')] });
  const builder = testContainer({ beans: [Signup], profiles: 'a' })
    .withBeans(onBoth)
    .withProfiles('b');
  expect(await mailerOf(builder)).toBe('own');
});

test('only builds a bean and what it needs', async () => {
  const useFactory = vi.fn();
  const broken = bean({ provides: 'database', deps: ['absent'], useFactory });
  expect(await mailerOf(app.withBeans(broken).only(Signup))).toBeInstanceOf(SmtpMailer);
  expect(useFactory).not.toHaveBeenCalled();
});

test("run closes the container, and keeps the callback's error over one from closing", async () => {
  const logger = { ...console, error: vi.fn() };
  const destroy = vi.fn().mockRejectedValue(new Error('closing'));
  const builder = testContainer({ logger }).withBeans(bean({ provides: 'a', useFactory: () => ({}), destroy }));
  await expect(builder.run(() => Promise.reject(new Error('the test')))).rejects.toThrow('the test');
  expect(logger.error).toHaveBeenCalledWith(expect.stringContaining('closing'));
  await expect(builder.run(() => {})).rejects.toThrow('closing');
  expect(destroy).toHaveBeenCalledTimes(2);
  await expect(app.run((container) => container.close().then(() => Promise.reject(new Error('mine'))))).rejects.toThrow(
    'mine',
  );
});

describe('mock', () => {
  test("has the runner's functions for abstract methods, and is new for each container", async () => {
    const mocking = app.mock(Mailer);
    for (let i = 0; i < 2; i++) {
      await using container = await mocking.start();
      container.mocked(Mailer).send.mockReturnValue('ok');
      expect(container.get(Signup).mailer.send('a')).toBe('ok');
      expect(container.mocked(Mailer).send).toHaveBeenCalledExactlyOnceWith('a');
      expect(await container.getAsync(Mailer)).toBeInstanceOf(Mailer);
    }
  });

  test('takes members up front, and runs none of the real code', async () => {
    const mailer = await mailerOf(app.mock(named(SmtpMailer, 'smtp'), { host: 'h', verify: () => true }));
    expect([mailer.host, mailer.verify(), mailer.send('a'), mailer.sent]).toEqual(['h', true, undefined, undefined]);
    expect(mailer.verify).toHaveBeenCalledOnce();
  });

  test("takes a fake class's methods too", async () => {
    class Fake {
      sent = [];
      send(to) {
        return this.sent.push(to);
      }
    }
    const mailer = await mailerOf(app.mock(Mailer, new Fake()));
    expect([mailer.send('a'), mailer.sent]).toEqual([1, ['a']]);
  });

  test('mocked refuses a real bean', async () => {
    await expect(app.run((container) => container.mocked(Mailer))).rejects.toMatchObject({ code: 'not-mocked' });
  });
});

describe('spy', () => {
  test('of a transient is not handed out anew, since that one has recorded nothing', async () => {
    const job = bean({ provides: 'job', scope: 'transient', useFactory: () => ({ run() {} }) });
    const user = bean({ provides: 'user', deps: ['job'], useFactory: (given) => ({ given }) });
    await using container = await testContainer({ beans: [job, user] })
      .spy('job')
      .start();
    container.get('user').given.run();
    expect(container.get('user').given.run).toHaveBeenCalledOnce();
    expect(() => container.mocked('job')).toThrow('Look at the instance that user got');
  });

  test('records calls to the real bean, as the last customizer left it', async () => {
    const swap = autoConfiguration({
      name: 'z',
      beans: [customizer(Mailer, () => new SmtpMailer(), { replace: true })],
    });
    await using container = await app.withAutoConfigurations(swap).spy(Mailer).start();
    expect([container.get(Signup).mailer.send('a'), container.get(Mailer).sent]).toEqual(['1: a', 1]);
    expect(container.mocked(Mailer).send).toHaveBeenCalledWith('a');
  });

  test('leaves a shared value untouched, and a disposable bean disposed once', async () => {
    const shared = Object.freeze({ send: () => 'real' });
    const dispose = vi.fn();
    const beans = [
      bean({ provides: 'K', useValue: shared }),
      bean({ provides: 'K', useFactory: () => ({ ...shared, [Symbol.dispose]: dispose }) }),
    ];
    const spies = await testContainer({ beans })
      .spy('K')
      .run((container) => container.get(all('K')));
    expect(spies.map((spy) => [spy.send(), vi.isMockFunction(spy.send)])).toEqual([
      ['real', true],
      ['real', true],
    ]);
    expect([vi.isMockFunction(shared.send), dispose.mock.calls.length]).toEqual([false, 1]);
  });

  test('on nothing is an error', async () => {
    await expect(app.spy('absent').start()).rejects.toMatchObject({ code: 'unmatched-spy' });
  });
});

describe('matchers', () => {
  const withOwn = app.withBeans(bean({ name: 'own', provides: Mailer, useValue: {} }));

  test('take a plan or a container, and a key or a name', async () => {
    expect(app.plan()).toHaveActiveBean(Mailer);
    await app.run((container) => expect(container).toHaveActiveBean(named(Mailer, 'smtp')));
    expect(withOwn.plan()).toHaveSkippedBean('smtp', 'steps aside for own');
    expect(withOwn.plan()).not.toHaveSkippedBean(Mailer);
    expect(withOwn.plan()).not.toHaveSkippedBean('typo');
    expect(app.withProperties({ 'mail.enabled': false }).plan()).toHaveSkippedBean(Mailer, /mail\.enabled/);
  });

  test('print the explanation when they fail', () => {
    expect(() => expect(withOwn.plan()).toHaveActiveBean('smtp')).toThrow(
      /Expected smtp to be active.*steps aside for own/s,
    );
    expect(() => expect(withOwn.plan()).toHaveSkippedBean('smtp', 'onProperty')).toThrow(
      /for the reason "onProperty".*steps aside/s,
    );
    expect(() => expect(app.plan()).not.toHaveActiveBean('smpt')).toThrow('Did you mean smtp?');
    expect(() => expect(app.start()).not.toHaveActiveBean('smtp')).toThrow('take a container or a plan');
  });
});
