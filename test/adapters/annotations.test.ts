import { all, annotation, bean, interceptor } from '@adzuki/core';
import * as tsyringe from 'tsyringe';
import { describe, expect, test } from 'vitest';
import { holder, hosts, problem, tsyringeHost } from './hosts.js';

const Tagged = annotation('test.tagged');
const Traced = annotation('test.traced', { optional: true });
const tagging = (key = Tagged) => interceptor(key, (call) => `<${call.proceed()}>`);

class Payments {
  @Tagged
  charge(): string {
    return 'paid';
  }
}

@Traced
class Search {
  find(): void {}
}

const payments = bean({ useClass: Payments });
const unused = problem('unused-annotation', { message: expect.stringContaining('@test.tagged on charge of Payments') });

describe.each(hosts)('$name', (adapter) => {
  const { autoConfigure, create, childOf, factory, get } = adapter;
  const withClass = (id, useClass) => {
    const host = create();
    if (adapter === tsyringeHost) host.register(id, { useClass });
    else host.bind(id).to(useClass);
    return host;
  };

  test('an annotated class that the host or its parent makes is refused before the start', async () => {
    const options = { beans: [tagging()] };
    await expect(autoConfigure(withClass('Payments', Payments), options)).rejects.toMatchObject(unused);
    await expect(autoConfigure(childOf(withClass(Payments, Payments)), options)).rejects.toMatchObject(unused);
  });

  test('an optional annotation is refused only where something takes it', async () => {
    await using container = await autoConfigure(withClass(Search, Search), {});
    expect(container.plan.problems).toEqual([]);
    const traced = autoConfigure(withClass(Search, Search), { beans: [tagging(Traced)] });
    await expect(traced).rejects.toMatchObject(problem('unused-annotation'));
  });

  test.each([
    ['one', () => new Payments(), 'Made'],
    ['in a list', () => new Payments(), all('Made')],
    ['promised', async () => new Payments(), 'Made'],
  ])("an annotated instance from the host's factory is refused when a bean gets it: %s", async (_, make, dep) => {
    const host = create();
    factory(host, 'Made', make);
    await expect(autoConfigure(host, { beans: [tagging(), holder('User', [dep])] })).rejects.toMatchObject(unused);
  });

  test('a bean is intercepted, also where it comes back through the host', async () => {
    const host = create();
    factory(host, 'Same', () => get(host, Payments));
    await using container = await autoConfigure(host, { beans: [tagging(), payments, holder('User', ['Same'])] });
    expect(get(host, Payments).charge()).toBe('<paid>');
    expect(container.get('User').args[0].charge()).toBe('<paid>');
  });

  test("an override's value may come back through the host", async () => {
    const [host, fake] = [create(), new Payments()];
    factory(host, 'Same', () => get(host, Payments));
    const beans = [tagging(), payments, holder('User', ['Same'])];
    await using container = await autoConfigure(host, {
      beans,
      overrides: [bean({ provides: Payments, useValue: fake })],
    });
    expect(container.get('User').args[0]).toBe(fake);
  });

  test('a mock of a bean may extend its class', async () => {
    const host = create();
    await using _ = await autoConfigure(host, {
      beans: [tagging(), payments, holder('User', [Payments], { scope: 'transient' })],
    });
    const [child, fake] = [childOf(host), new (class extends Payments {})()];
    adapter.value(child, Payments, fake);
    expect(get(child, 'User').args[0]).toBe(fake);
  });
});

describe('tsyringe', () => {
  test('a registration that a bean outranks is no fault', async () => {
    const host = tsyringeHost.create().registerSingleton(Payments);
    await using _ = await tsyringeHost.autoConfigure(host, {
      beans: [tagging(), bean({ useClass: Payments, primary: true })],
    });
    expect(host.resolve(Payments).charge()).toBe('<paid>');
  });

  test('a delayed instance is not built to be checked', async () => {
    let built = 0;
    class Slow {
      readonly number = ++built;
    }
    const host = tsyringeHost.create().register('Slow', { useToken: tsyringe.delay(() => Slow) });
    await using _ = await tsyringeHost.autoConfigure(host, { beans: [holder('User', ['Slow'])] });
    expect(built).toBe(0);
  });
});
