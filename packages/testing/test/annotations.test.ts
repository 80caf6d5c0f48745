import { defineApp } from '@adzuki/boot';
import { annotatedWith, annotation, bean, Component, interceptor, onProfile, token } from '@adzuki/core';
import { testContainer } from '@adzuki/testing/vitest';
import { describe, expect, test } from 'vitest';

const Tagged = annotation('test.tagged');
const Job = annotation('test.job');
const Absent = token('Absent');

@Component()
class Payments {
  @Tagged
  charge(): string {
    return 'paid';
  }
}

@Component()
class Cleaner {
  @Job
  @Tagged
  sweep(what: string): string {
    return what;
  }
}

@Component({ deps: [annotatedWith(Job)] })
class Scheduler {
  constructor(readonly jobs) {}
}

const tagging = (name, options = {}) =>
  interceptor(Tagged, (call) => `${name}(${call.proceed()})`, { name, ...options });
const shop = testContainer({ beans: [Payments, tagging('outer', { order: 1 }), tagging('inner', { order: 2 })] });
const charge = (builder) => builder.run((container) => container.get(Payments).charge());

describe('withoutInterceptor', () => {
  test('switches off one by name, or all of an annotation', async () => {
    expect(await charge(shop)).toBe('outer(inner(paid))');
    expect(await charge(shop.withoutInterceptor('outer'))).toBe('inner(paid)');
    expect(await charge(shop.withoutInterceptor('outer').withoutInterceptor('inner'))).toBe('paid');
    expect(await charge(shop.withoutInterceptor(Tagged))).toBe('paid');
    expect(await charge(shop.withoutInterceptor('outer').withoutInterceptor(Tagged))).toBe('paid');
    expect(await charge(shop.withoutInterceptor(Tagged).withoutInterceptor('outer'))).toBe('paid');
  });

  test('lets an annotation go without any, or with a skipped one', async () => {
    const bare = testContainer({ beans: [Payments] });
    await expect(charge(bare)).rejects.toThrow('[unused-annotation]');
    expect(await charge(bare.withoutInterceptor(Tagged))).toBe('paid');
    const skipped = bare.withBeans(tagging('rare', { conditions: [onProfile('rare')] }));
    expect(await charge(skipped.withoutInterceptor('rare'))).toBe('paid');
  });

  test.each([Tagged, 'needy'])('does without the dependencies of the interceptor: %#', async (target) => {
    const needy = testContainer({ beans: [Payments, tagging('needy', { deps: [Absent] })] });
    await expect(charge(needy)).rejects.toThrow('[missing-bean]');
    expect(await charge(needy.withoutInterceptor(target))).toBe('paid');

    const built = [];
    const costly = needy.withBeans(bean({ provides: Absent, useFactory: () => built.push('it') })).only(Payments);
    await charge(costly.withoutInterceptor(target));
    expect(built).toEqual([]);
    await charge(costly);
    expect(built).toEqual(['it']);
  });

  test('refuses what is no interceptor', async () => {
    await expect(charge(shop.withoutInterceptor('outre'))).rejects.toThrow(
      /No interceptor.* named outre[^]*mean outer/,
    );
    expect(() => shop.withoutInterceptor('payments').plan()).toThrow(
      'No interceptor, active or skipped, is named payments',
    );
    expect(() => shop.withoutInterceptor(Payments)).toThrow('takes an annotation');
    const app = testContainer(defineApp({ beans: [Payments], discover: false, files: false }));
    await expect(app.withoutInterceptor('outer').plan()).rejects.toThrow('No interceptor');
  });
});

test('a mock of an annotated class is not intercepted, and needs no interceptor', async () => {
  const given = { charge: () => 'mocked' };
  expect(await charge(shop.mock(Payments, given))).toBe('mocked');
  expect(await charge(shop.mock(Payments, new Payments()))).toBe('paid');
  expect(await charge(testContainer({ beans: [Payments] }).mock(Payments, given))).toBe('mocked');
});

test('a spy keeps the interceptors, and records what annotatedWith invokes too', async () => {
  await using container = await shop.withBeans(Cleaner, Scheduler).spy(Cleaner).start();
  expect(container.get(Cleaner).sweep('a')).toBe('outer(inner(a))');
  expect(await container.get(Scheduler).jobs[0].invoke('b')).toBe('outer(inner(b))');
  expect(container.mocked(Cleaner).sweep.mock.calls).toEqual([['a'], ['b']]);
});

test('annotatedWith invokes a mock', async () => {
  await using container = await shop.withBeans(Cleaner, Scheduler).mock(Cleaner).start();
  await container.get(Scheduler).jobs[0].invoke('a');
  expect(container.mocked(Cleaner).sweep).toHaveBeenCalledWith('a');
});

test('an overriding class is intercepted where it is annotated', async () => {
  class Annotated {
    @Tagged
    charge(): string {
      return 'fake';
    }
  }
  class Plain {
    charge(): string {
      return 'fake';
    }
  }
  expect(await charge(shop.overrideClass(Payments, Annotated))).toBe('outer(inner(fake))');
  expect(await charge(shop.overrideClass(Payments, Plain))).toBe('fake');
});

test('override puts a function in the place of the interceptors', async () => {
  expect(await charge(shop.override(Tagged, (call) => call.method))).toBe('charge');
});

test('only does without the dependencies of interceptors that it does not reach', async () => {
  const wider = shop.withBeans(
    Cleaner,
    interceptor(Job, (call) => call.proceed(), { deps: [Absent] }),
  );
  expect(await charge(wider.only(Payments))).toBe('outer(inner(paid))');
  expect(wider.only(Cleaner).plan().problems).toMatchObject([{ code: 'missing-bean' }]);
});

test('a mock of the bean that takes annotatedWith still gives the annotation a meaning', () => {
  expect(shop.withBeans(Cleaner).plan().problems).toMatchObject([{ code: 'unused-annotation' }]);
  expect(shop.withBeans(Cleaner, Scheduler).mock(Scheduler).plan().problems).toEqual([]);
});

test('an annotation cannot be mocked', () => {
  expect(() => testContainer().mock(annotation('test.mocked'))).toThrow('Use withoutInterceptor');
});
