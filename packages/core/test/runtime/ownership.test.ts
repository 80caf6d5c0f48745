import { all, bean, Container, createContainer, customizer, named, provider, scopeValue } from '@adzuki/core';
import { describe, expect, test } from 'vitest';
import { deferred, recordingLogger, rejectionOf, thrownBy, tick } from '../support.js';

/** Beans whose disposal is written to one log. */
function logging() {
  const log = [];
  const logged = (provides, options) =>
    bean({ name: provides, provides, useFactory: () => ({}), destroy: () => log.push(provides), ...options });
  return { log, logged };
}

async function serve(container, key, values) {
  const scope = container.createScope(values);
  const instance = await scope.getAsync(key);
  await scope.close();
  return instance;
}

describe.each([
  { requests: 1, generateCode: true },
  { requests: 20, generateCode: true },
  { requests: 20, generateCode: false },
])('after $requests requests, with generateCode $generateCode', ({ requests, generateCode }) => {
  test.each([
    ['an argument', 'shared', (shared) => shared],
    ['a provider', provider('shared'), (shared) => shared()],
    ['a list', all('shared'), ([shared]) => shared],
    ['the container', Container, (container) => container.get('shared')],
    ["another bean's field", 'holder', ({ shared }) => shared],
  ])('a singleton that a factory hands on from %s is only lent', async (_, dep, take) => {
    const log = [];
    const create = () => ({ [Symbol.dispose]: () => log.push('disposed') });
    const beans = [
      bean({ provides: 'shared', lazy: true, useFactory: create, init: () => log.push('initialized') }),
      bean({ provides: 'holder', lazy: true, deps: ['shared'], useFactory: (shared) => ({ shared }) }),
      scopeValue('lends'),
      bean({
        provides: 'store',
        scope: 'request',
        deps: [dep, 'lends'],
        useFactory: (source, lends) => (lends ? take(source) : {}),
      }),
    ];
    const container = await createContainer({ beans, generateCode });
    for (let i = 0; i < requests; i++) await serve(container, 'store', [['lends', false]]);
    expect(await serve(container, 'store', [['lends', true]])).toBe(container.get('shared'));
    expect(log).toEqual(['initialized']);
    await container.close();
    expect(log).toEqual(['initialized', 'disposed']);
  });

  test('a request bean that asks for itself through another is a cycle, not a second instance', async () => {
    class Session {
      constructor(audit, asks) {
        if (asks) audit.session();
      }
    }
    const beans = [
      scopeValue('asks'),
      bean({ provides: 'audit', deps: [provider(Session)], useFactory: (session) => ({ session }) }),
      bean({ useClass: Session, scope: 'request', deps: ['audit', 'asks'] }),
    ];
    const container = await createContainer({ beans, generateCode });
    for (let i = 0; i < requests; i++) await serve(container, Session, [['asks', false]]);
    const { problems } = thrownBy(() => container.createScope([['asks', true]]).get(Session));
    expect(problems).toMatchObject([{ code: 'dependency-cycle', path: ['session', 'session'] }]);
  });

  test('an object that throws on every unknown member is a bean as it is', async () => {
    const refuse = (_, name) => {
      throw new Error(`No ${String(name)}`);
    };
    const strict = new Proxy({}, { get: refuse });
    const beans = [bean({ provides: 'strict', scope: 'request', useFactory: () => strict })];
    const container = await createContainer({ beans, generateCode });
    for (let i = 0; i <= requests; i++) {
      const scope = container.createScope();
      expect(scope.get('strict') === strict).toBe(true);
      await scope.close();
    }
  });
});

describe('lending', () => {
  test('customizers run once on what an alias hands on, however many replace it', async () => {
    const wrap = (layer) => customizer('client', (inner) => [...inner, layer], { replace: true });
    const container = await createContainer({
      beans: [
        bean({ name: 'http', provides: 'client', useFactory: () => [] }),
        bean({ name: 'main', provides: 'client', primary: true, deps: [named('http')], useFactory: (http) => http }),
        ['retry', 'trace', 'cache'].map(wrap),
      ],
    });
    expect(container.get('client')).toEqual(['retry', 'trace', 'cache']);
  });

  test("a borrower's destroy is not run, and that is said once", async () => {
    const { log, logged } = logging();
    const logger = recordingLogger();
    const borrower = logged('borrower', { scope: 'request', deps: ['pool'], useFactory: (pool) => pool });
    const container = await createContainer({ beans: [logged('pool'), borrower], logger });
    await serve(container, 'borrower');
    await serve(container, 'borrower');
    await container.close();
    expect(log).toEqual(['pool']);
    expect(logger.lines).toEqual([expect.stringMatching(/^warn: .*borrower.*destroy is not run.*lent-bean/s)]);
  });

  test("a borrower's init that failed is due again", async () => {
    const attempts = [];
    const init = () => attempts.push('init') > 1 || Promise.reject(new Error('not yet'));
    const alias = bean({ provides: 'alias', lazy: true, deps: ['client'], useFactory: (client) => client, init });
    const container = await createContainer({ beans: [bean({ provides: 'client', useFactory: () => ({}) }), alias] });
    await rejectionOf(container.getAsync('alias'));
    await container.getAsync('alias');
    expect(attempts).toEqual(['init', 'init']);
  });

  test('an object that two factories give is not handed on before its init is done', async () => {
    const { log, logged } = logging();
    const client = { isReady: false };
    const init = () => tick().then(() => (client.isReady = true));
    const container = await createContainer({
      beans: [
        logged('first', { useFactory: () => client, init }),
        bean({ provides: 'second', useFactory: () => client }),
        logged('user', { deps: ['second'], useFactory: ({ isReady }) => ({ isReady }) }),
      ],
    });
    expect(container.get('user').isReady).toBe(true);
    await container.close();
    expect(log).toEqual(['user', 'first']);
  });

  test('a pool may hand an object on while its disposal is still running', async () => {
    const handedBack = deferred();
    let disposals = 0;
    const connection = {
      async [Symbol.asyncDispose]() {
        disposals++;
        handedBack.resolve(connection);
        await tick();
      },
    };
    const leases = [Promise.resolve(connection), handedBack.promise];
    const beans = [bean({ provides: 'connection', scope: 'request', useFactory: () => leases.shift() })];
    const container = await createContainer({ beans });
    await Promise.all([serve(container, 'connection'), serve(container, 'connection')]);
    expect(disposals).toBe(2);
  });
});

describe('closing', () => {
  test('what a half-built bean holds is disposed before what that uses, and before close resolves', async () => {
    const { log, logged } = logging();
    const container = await createContainer({
      beans: [
        logged('pool'),
        logged('work', { scope: 'transient', deps: ['pool'], destroy: () => tick().then(() => log.push('work')) }),
        bean({ provides: 'slow', lazy: true, useFactory: () => tick().then(() => ({})) }),
        logged('handler', { scope: 'request', deps: ['work', 'slow'] }),
      ],
    });
    const handler = rejectionOf(container.createScope().getAsync('handler'));
    await container.close();
    expect(log).toEqual(['work', 'pool']);
    expect((await handler).problems[0].code).toMatch(/-closed$/);
  });

  test("a scope waits for the caller's transient that is being built inside it", async () => {
    const { log, logged } = logging();
    const useFactory = (session) => tick().then(() => log.push('built'), session());
    const container = await createContainer({
      beans: [
        logged('session', { scope: 'request' }),
        bean({ provides: 'job', scope: 'transient', deps: [provider('session')], useFactory }),
      ],
    });
    const scope = container.createScope();
    await Promise.all([scope.run(() => container.getAsync('job')), scope.close()]);
    expect(log).toEqual(['built', 'session']);
  });

  test('a destroy hook reaches built beans through a provider of a list', async () => {
    const { log, logged } = logging();
    const destroy = ({ sinks }) => log.push(`flushed to ${sinks().length}`);
    const writer = logged('writer', { deps: [provider(all('sink'))], useFactory: (sinks) => ({ sinks }), destroy });
    await (await createContainer({ beans: [writer, logged('sink')] })).close();
    expect(log).toEqual(['flushed to 1', 'sink']);
  });

  test("a bystander's provider does not put a bean after one that it fetched from the container", async () => {
    const { log, logged } = logging();
    const user = logged('user', { deps: [Container], useFactory: (container) => [container.get('pool')] });
    const bystander = logged('bystander', { deps: [provider('user')] });
    await (await createContainer({ beans: [bystander, logged('pool'), user] })).close();
    expect(log).toEqual(['bystander', 'user', 'pool']);
  });
});

test('a bean whose needs have arrived can be fetched during the start, in any order of the list', async () => {
  const db = bean({ provides: 'db', useFactory: async () => 'db' });
  const users = bean({ provides: 'users', deps: ['db'], useFactory: () => 'users' });
  const service = bean({ provides: 'service', deps: ['db', provider('users')], useFactory: (_, get) => [get()] });
  for (const beans of [
    [db, users, service],
    [db, service, users],
    [service, users, db],
  ])
    expect((await createContainer({ beans })).get('service')).toEqual(['users']);
});

describe('a child', () => {
  test("reaches its parent's request beans inside the parent's scope, but not its own", async () => {
    const perRequest = (provides) => bean({ provides, scope: 'request', useFactory: () => ({}) });
    const parent = await createContainer({ beans: [perRequest('session')] });
    const job = bean({
      provides: 'job',
      scope: 'transient',
      deps: ['session'],
      useFactory: (session) => ({ session }),
    });
    const child = await createContainer({ parent, beans: [perRequest('own'), job] });
    const scope = parent.createScope();
    expect(scope.run(() => child.get(provider('session'))())).toBe(scope.get('session'));
    expect(scope.run(() => child.get('job')).session).toBe(scope.get('session'));
    expect(thrownBy(() => scope.run(() => child.get('own'))).problems[0].code).toBe('no-scope');
  });

  test('refuses a parent of another version', async () => {
    const parent = { createScope() {}, getAsync() {}, [Symbol.for('adzuki.home.v1')]: {} };
    const { message } = await rejectionOf(createContainer({ parent }));
    expect(message).toContain('not made by this version of @adzuki/core');
  });
});
