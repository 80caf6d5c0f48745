import { bean } from '@adzuki/core';
import { describe, expect, test, vi } from 'vitest';
import { holder, hosts, inversifyHosts, later, problem } from './hosts.js';

function thrownBy(code) {
  try {
    code();
  } catch (error) {
    return error;
  }
}

describe.each(hosts)('autoConfigureSync with $name', ({ autoConfigureSync, create, value, factory, get, has }) => {
  test('gives the started container, with beans going both ways', async () => {
    const host = create();
    value(host, 'url', 'db://');
    const slow = bean({ provides: 'slow', lazy: true, useFactory: later(() => 'ready') });
    const container = autoConfigureSync(host, { beans: [holder('pool', ['url']), slow] });
    expect(get(host, 'pool')).toBe(container.get('pool'));
    expect(container.get('pool').args).toEqual(['db://']);
    expect(await container.getAsync('slow')).toBe('ready');
    expect(thrownBy(() => autoConfigureSync(host))).toMatchObject(problem('host-already-configured'));
    await container.close();
  });

  test('an asynchronous eager bean is an error that leaves nothing bound or open', async () => {
    const host = create();
    const closed = [];
    const closing = (provides, useFactory) => bean({ provides, useFactory, destroy: () => closed.push(provides) });
    const beans = [
      closing('quick', () => ({})),
      closing(
        'slow',
        later(() => ({})),
      ),
    ];
    const error = thrownBy(() => autoConfigureSync(host, { beans }));
    expect(error).toMatchObject(problem('async-bean', { path: ['slow'] }));
    expect(error.message).toContain('await autoConfigure(');
    expect([closed, has(host, 'quick')]).toEqual([['quick'], false]);
    await vi.waitFor(() => expect(closed).toEqual(['quick', 'slow']));
  });

  test('so is a promise from the host', () => {
    const host = create();
    factory(host, 'url', async () => 'db://');
    const error = thrownBy(() => autoConfigureSync(host, { beans: [holder('pool', ['url'])] }));
    expect(error).toMatchObject(problem('async-bean', { path: ['url'] }));
  });

  test('a promise of options is refused', () => {
    expect(() => autoConfigureSync(create(), Promise.resolve({}))).toThrow(/promise/i);
  });
});

describe.each(inversifyHosts)('autoConfigureSync with $name', ({ autoConfigureSync, create }) => {
  test.each([true, false])('a bean is deactivated once, before it is disposed (start fails: %s)', async (fails) => {
    const host = create();
    const events = [];
    host.onDeactivation('pool', () => void events.push('deactivated'));
    const pool = holder('pool', [], { destroy: () => events.push('disposed') });
    const user = bean({ provides: 'user', deps: ['pool'], useFactory: () => (fails ? JSON.parse('') : {}) });
    const start = () => autoConfigureSync(host, { beans: [pool, user] });
    if (fails) expect(thrownBy(start)).toMatchObject(problem('bean-failed'));
    else await start().close();
    expect(events).toEqual(['deactivated', 'disposed']);
  });
});
