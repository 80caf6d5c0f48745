import { AsyncLocalStorage } from 'node:async_hooks';
import { expect, test } from 'vitest';
import { createAdapter } from '../dist/libraries/adzuki.js';
import { Clock, FieldBean, HookedBean, Mailer, PlainBean, verifyTransients } from '../dist/subjects/features.js';
import { defineBeans, verify } from '../dist/subjects/graph.js';
import { verifyScope } from '../dist/subjects/served.js';

const adzuki = createAdapter({ generateCode: true });

test('a library that caches a transient, or misses a dependency, is caught', () => {
  const [leaf, top] = defineBeans([
    { scope: 'singleton', deps: [] },
    { scope: 'transient', deps: [0] },
  ]);
  const shared = new leaf.type();
  const cached = new top.type(shared);
  verify(top, cached, new top.type(shared));
  expect(() => verify(top, cached, cached)).toThrow('not transient');
  expect(() => verify(top, new top.type(), new top.type())).toThrow('wrong class');
});

test.each(['startServer', 'startAsyncServer'])('%s: a lost request, scope or disposal is caught', async (start) => {
  const server = await adzuki[start]();
  await verifyScope(server);
  const broken = (steps) => verifyScope({ ...server, ...steps });
  await expect(broken({ close() {} })).rejects.toThrow('not disposed once');
  await expect(broken({ open: () => server.open({}) })).rejects.toThrow('another request');
  await expect(broken({ getHandler: () => server.getHandler(server.open({ id: 0 })) })).rejects.toThrow('not keep');
});

test.each(['startFactoryServer', 'startAsyncFactoryServer'])('%s: an init hook must run once', async (start) => {
  const server = await adzuki[start](new AsyncLocalStorage());
  await verifyScope(server, 1);
  await expect(verifyScope(await adzuki.startServer(), 1)).rejects.toThrow('init hook');
  async function getHandler(scope) {
    const handler = await server.getHandler(scope);
    handler.work.begin();
    return handler;
  }
  await expect(verifyScope({ ...server, getHandler }, 1)).rejects.toThrow('init hook');
});

test('a skipped hook, an unset field, a cached transient and a rebuilt singleton are caught', async () => {
  const fetchHooked = await adzuki.startWithInitHook();
  verifyTransients(HookedBean, [fetchHooked(), fetchHooked()]);
  expect(() => verifyTransients(HookedBean, [new HookedBean(new Clock(), new Mailer())])).toThrow('init hook');

  const fetchWithFields = await adzuki.startWithFields();
  verifyTransients(FieldBean, [fetchWithFields(), fetchWithFields()]);
  expect(() => verifyTransients(FieldBean, [new FieldBean()])).toThrow('lacks a dependency');

  const holder = await adzuki.startWithProvider();
  const bean = holder.fetch();
  verifyTransients(PlainBean, [bean, holder.fetch()]);
  expect(() => verifyTransients(PlainBean, [bean, bean])).toThrow('not transient');
  expect(() => verifyTransients(PlainBean, [bean, new PlainBean(new Clock(), bean.mailer)])).toThrow('not shared');
});
