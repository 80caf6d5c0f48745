import { AsyncLocalStorage } from 'node:async_hooks';
import {
  all,
  asyncProvider,
  bean,
  Container,
  createContainer,
  customizer,
  named,
  planContainer,
  PostConstruct,
  PreDestroy,
  provider,
} from '@adzuki/core';
import { describe, expect, test, vi } from 'vitest';
import { deferred, problemCodes, recordingLogger, rejectionOf, thrownBy, tick } from '../support.js';

function recorder() {
  const log = [];
  const resource = (name, options) =>
    bean({ name, provides: name, useFactory: (...deps) => ({ deps }), destroy: () => log.push(name), ...options });
  return { log, resource };
}

describe('start', () => {
  test('runs independent factories side by side, and hands over settled values', async () => {
    const [a, b] = [deferred(), deferred()];
    const beans = [
      bean({ provides: 'sum', deps: ['a', 'b'], useFactory: (x, y) => x + y }),
      bean({ provides: 'a', useFactory: () => (b.resolve(2), a.promise) }),
      bean({ provides: 'b', useFactory: () => (a.resolve(1), b.promise) }),
    ];
    expect((await createContainer({ beans })).get('sum')).toBe(3);
  });

  test('builds what dependsOn names first, and disposes it later', async () => {
    const { log, resource } = recorder();
    const migrations = bean({
      name: 'migrations',
      useFactory: () => tick().then(() => void log.push('migrated')),
      destroy: () => log.push('migrations'),
    });
    await (
      await createContainer({
        beans: [resource('api', { dependsOn: 'migrations', init: () => log.push('serving') }), migrations],
      })
    ).close();
    expect(log).toEqual(['migrated', 'serving', 'api', 'migrations']);
  });

  test('that fails disposes what was built, in-flight beans too, and builds nothing more', async () => {
    const { log, resource } = recorder();
    const cause = new Error('refused');
    const never = vi.fn();
    const beans = [
      resource('pool'),
      resource('slow', { deps: ['pool'], useFactory: () => tick().then(() => ({})) }),
      resource('next', { deps: ['slow'], useFactory: never }),
      resource('broken', { deps: ['pool'], init: () => Promise.reject(cause) }),
    ];
    const error = await rejectionOf(createContainer({ beans }));
    expect([error.code, error.cause, error.problems.length, log]).toEqual([
      'bean-failed',
      cause,
      1,
      ['broken', 'slow', 'pool'],
    ]);
    expect(never).not.toHaveBeenCalled();
  });

  test('reports each of several failures', async () => {
    const failing = (name) => bean({ provides: name, useFactory: () => Promise.reject(new Error(name)) });
    const error = await rejectionOf(createContainer({ beans: [failing('a'), failing('b')] }));
    expect(error.cause.errors.map(({ message }) => message)).toEqual(['a', 'b']);
  });

  test('that times out disposes what was built, and a straggler when it arrives', async () => {
    const { log, resource } = recorder();
    const straggler = deferred();
    const error = await rejectionOf(
      createContainer({
        beans: [resource('a'), resource('b', { useFactory: () => straggler.promise })],
        startTimeout: 5,
      }),
    );
    expect([error.code, [...log]]).toEqual(['start-timeout', ['a']]);
    straggler.resolve({});
    await tick();
    expect(log).toEqual(['a', 'b']);
  });

  test('is not hung by a mock that looks like a promise', async () => {
    const mock = new Proxy({}, { get: () => () => mock });
    const beans = [
      bean({ provides: 'value', useValue: mock }),
      bean({ provides: 'made', useFactory: () => mock }),
      bean({ provides: 'user', deps: ['value', 'made'], useFactory: async (...deps) => deps }),
    ];
    await using container = await createContainer({ beans });
    expect(container.get('user').every((each) => each === mock)).toBe(true);
    expect((await rejectionOf(container.getAsync('value'))).code).toBe('thenable-bean');
  });

  test('refuses a factory that returns nothing, and a hook that names no method', async () => {
    expect((await rejectionOf(createContainer({ beans: [bean({ provides: 'a', useFactory() {} })] }))).code).toBe(
      'undefined-bean',
    );
    expect(
      (
        await rejectionOf(
          createContainer({ beans: [bean({ provides: 'a', useFactory: () => ({}), destroy: 'clsoe' })] }),
        )
      ).code,
    ).toBe('missing-hook');
  });

  test('from one plan gives containers that share nothing', async () => {
    const plan = planContainer({ beans: [bean({ provides: 'a', useFactory: () => ({}) })] });
    expect((await createContainer(plan)).get('a')).not.toBe((await createContainer(plan)).get('a'));
  });
});

describe('a lazy async bean', () => {
  test('is built once for concurrent callers; get refuses it until then', async () => {
    const useFactory = vi.fn(async () => ({}));
    const container = await createContainer({ beans: [bean({ provides: 'a', lazy: true, useFactory })] });
    expect([container.peek('a'), useFactory.mock.calls.length]).toEqual([undefined, 0]);
    expect(thrownBy(() => container.get('a')).code).toBe('async-bean');
    const [first, second] = await Promise.all([container.getAsync('a'), container.getAsync(all('a'))]);
    expect([second[0] === first, container.get('a') === first, useFactory.mock.calls.length]).toEqual([true, true, 1]);
  });

  test('is tried again after a failure, whose transients are disposed', async () => {
    const { log, resource } = recorder();
    const useFactory = vi.fn().mockRejectedValueOnce(new Error('once')).mockResolvedValue('ok');
    const container = await createContainer({
      beans: [
        resource('part', { scope: 'transient' }),
        bean({ provides: 'a', lazy: true, deps: ['part'], useFactory }),
      ],
    });
    await expect(container.getAsync('a')).rejects.toThrow('once');
    expect([await container.getAsync('a'), log]).toEqual(['ok', ['part']]);
  });

  test('that fails with no caller left is logged', async () => {
    const logger = recordingLogger();
    const container = await createContainer({
      beans: [bean({ provides: 'a', lazy: true, useFactory: () => Promise.reject(new Error('late')) })],
      logger,
    });
    thrownBy(() => container.get('a'));
    await tick();
    expect(logger.lines).toEqual(['error: Building a failed: late. [bean-failed]']);
  });

  test('is waited for and disposed by close', async () => {
    const { log, resource } = recorder();
    const container = await createContainer({
      beans: [
        resource('pool'),
        resource('a', { lazy: true, deps: ['pool'], useFactory: () => tick().then(() => ({})) }),
      ],
    });
    const pending = rejectionOf(container.getAsync('a'));
    await container.close();
    expect([(await pending).code, log]).toEqual(['container-closed', ['a', 'pool']]);
  });
});

describe('a cycle through a provider', () => {
  const cyclic = (form, useFactory, options) => [
    bean({ provides: 'a', deps: [form('b')], useFactory, ...options }),
    bean({ provides: 'b', deps: ['a'], useFactory: (a) => ({ a }), ...options }),
  ];

  test('is fine once construction is over', async () => {
    const container = await createContainer({ beans: cyclic(provider, (b) => ({ b })) });
    expect(container.get('a').b().a).toBe(container.get('a'));
  });

  test.each([
    ['called at once', provider, (b) => b()],
    ['awaited', asyncProvider, async (b) => b()],
    ['awaited later', asyncProvider, (b) => tick().then(b)],
  ])('is an error with its path when %s', async (_, form, useFactory) => {
    for (const scope of ['singleton', 'transient', 'request']) {
      const container = await createContainer({ beans: cyclic(form, useFactory, { scope, lazy: true }) });
      const { problems } = await rejectionOf(container.createScope().getAsync('a'));
      expect(problems).toMatchObject([{ code: 'dependency-cycle', path: ['a', 'b', 'a'] }]);
    }
  });

  test('between two async factories is an error', async () => {
    const waits = (name, other) =>
      bean({ provides: name, deps: [asyncProvider(other)], useFactory: (get) => tick().then(get) });
    expect((await rejectionOf(createContainer({ beans: [waits('a', 'b'), waits('b', 'a')] }))).code).toBe(
      'dependency-cycle',
    );
  });

  test("through another bean's provider, or the container, is found with an async context", async () => {
    const viaHolder = [
      bean({ provides: 'holder', deps: [asyncProvider('a')], useFactory: (get) => ({ get }) }),
      bean({ provides: 'a', deps: ['holder'], useFactory: ({ get }) => tick().then(get) }),
    ];
    const viaContainer = [
      bean({ provides: 'a', deps: [Container], useFactory: (container) => tick().then(() => container.getAsync('a')) }),
    ];
    for (const beans of [viaHolder, viaContainer]) {
      expect((await rejectionOf(createContainer({ beans, asyncContext: new AsyncLocalStorage() }))).code).toBe(
        'dependency-cycle',
      );
    }
  });
});

describe('close', () => {
  test('disposes a bean before what it fetched through a provider', async () => {
    const { log, resource } = recorder();
    const holder = resource('holder', {
      deps: [provider('pool')],
      destroy: ({ deps }) => log.push(deps[0]() && 'holder'),
    });
    const container = await createContainer({ beans: [holder, resource('pool', { lazy: true })] });
    container.get('holder').deps[0]();
    await container.close();
    expect(log).toEqual(['holder', 'pool']);
  });

  test('goes on past errors and throws them together, once', async () => {
    const { log, resource } = recorder();
    const failing = (name) => resource(name, { destroy: () => Promise.reject(new Error(name)) });
    const container = await createContainer({ beans: [resource('a'), failing('b'), failing('c')] });
    expect((await rejectionOf(container.close())).problems.map(({ path }) => path[0])).toEqual(['c', 'b']);
    await container.close();
    expect(log).toEqual(['a']);
  });

  test('runs each hook of an instance once, however many beans or mechanisms name it', async () => {
    const log = [];
    class Pool {
      @PostConstruct open() {
        log.push('open');
      }
      @PreDestroy end() {
        log.push('end');
      }
      async [Symbol.asyncDispose]() {
        log.push('dispose');
      }
    }
    const given = new Pool();
    const beans = [
      bean({ provides: Pool, useFactory: () => new Pool(), init: 'open', destroy: 'end' }),
      bean({ provides: 'alias', deps: [Pool], useFactory: (pool) => pool, scope: 'request' }),
      bean({ provides: 'given', useValue: given }),
      bean({ provides: 'givenAlias', deps: ['given'], useFactory: (pool) => pool }),
      bean({ provides: 'unmanaged', useFactory: () => new Pool(), init: false, destroy: false }),
    ];
    {
      await using container = await createContainer({ beans });
      await using scope = container.createScope();
      scope.get('alias');
    }
    expect(log).toEqual(['open', 'end', 'dispose']);
  });

  test('disposes a transient with the bean it was built for, and leaves a fetched one to the caller', async () => {
    const { log, resource } = recorder();
    const container = await createContainer({
      beans: [resource('part', { scope: 'transient' }), resource('whole', { deps: ['part'] })],
    });
    container.get('part');
    await container.close();
    expect(log).toEqual(['whole', 'part']);
  });

  test('calls listeners first, last to first, while beans can be used', async () => {
    const { log, resource } = recorder();
    const container = await createContainer({ beans: [resource('a')] });
    for (const name of ['first', 'second'])
      container.onClose(() => tick().then(() => log.push(container.get('a') && name)));
    await container.close();
    expect(log).toEqual(['second', 'first', 'a']);
  });

  test('makes every later use a clear error', async () => {
    const container = await createContainer({
      beans: [
        bean({ provides: 'a', useValue: 1 }),
        bean({ provides: 'get', deps: [provider('a')], useFactory: (get) => get }),
      ],
    });
    const [get, scope] = [container.get('get'), container.createScope()];
    scope.get('a');
    await container.close();
    for (const use of [() => container.get('a'), () => scope.get('a'), () => container.createScope(), get])
      expect(thrownBy(use).code).toBe('container-closed');
    expect((await rejectionOf(container.getAsync('a'))).code).toBe('container-closed');
  });
});

describe('customizers', () => {
  test('run once per instance, after init, in order; only replace uses the result', async () => {
    const beans = [
      bean({ provides: 'list', scope: 'transient', useFactory: () => [], init: (list) => list.push('init') }),
      bean({ name: 'word', useValue: 'dep' }),
      customizer('list', (list) => list.push('last')),
      customizer('list', async (list, word) => [...list, word], { replace: true, order: 1, deps: [named('word')] }),
    ];
    const container = await createContainer({ beans });
    for (let i = 0; i < 2; i++) expect(await container.getAsync('list')).toEqual(['init', 'dep', 'last']);
  });

  test('may only replace a shared value', async () => {
    const settings = bean({ provides: 'settings', useValue: Object.freeze({ a: 1 }) });
    expect(problemCodes({ beans: [settings, customizer('settings', () => {})] })).toEqual(['customized-value']);
    const container = await createContainer({
      beans: [settings, customizer('settings', (old) => ({ ...old, b: 2 }), { replace: true })],
    });
    expect(container.get('settings')).toEqual({ a: 1, b: 2 });
  });

  test('that replace leave the original disposed, once', async () => {
    const dispose = vi.fn();
    const beans = [
      bean({ provides: 'a', useFactory: () => ({ [Symbol.dispose]: dispose }) }),
      customizer('a', (a) => new Proxy(a, {}), { replace: true }),
    ];
    await (await createContainer({ beans })).close();
    expect(dispose).toHaveBeenCalledOnce();
  });
});
