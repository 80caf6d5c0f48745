import { bean } from '@adzuki/core';
import { Routes } from '@adzuki/starter-web';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test, vi } from 'vitest';
import { serve } from '../../../test/support/services.js';

const start = (beans, properties) =>
  serve(['web', 'actuator'], { beans, properties: { 'management.endpoints.include': '*', ...properties } });

async function dataOf(useValue, properties) {
  const { json } = await start([bean({ name: 'it', useValue })], properties);
  return (await json('/actuator/bean/it.json')).data;
}

/** The names and texts of a document's elements. It throws on what is not well-formed. */
function parse(xml) {
  const [names, texts] = [[], []];
  const parser = new SaxesParser();
  parser.on('opentag', ({ attributes }) => names.push(attributes.name));
  parser.on('text', (text) => texts.push(text));
  parser.write(xml).close();
  return { names, texts };
}

test('shows every kind of data', async () => {
  const shared = { n: 1 };
  const value = {
    scalars: [1, true, null, undefined, NaN, 2n ** 70n, Symbol('s'), () => {}],
    map: new Map([
      [1, 'one'],
      ['1', 'text'],
      [{}, 'object'],
    ]),
    set: new Set(['a']),
    dates: [new Date(0), new Date(NaN)],
    opaque: [Buffer.from('bytes'), new ArrayBuffer(1), Promise.resolve(), Object('boxed')],
    error: new Error('failed'),
    bare: Object.assign(Object.create(null), { a: 1 }),
    twice: [shared, shared],
  };
  expect(await dataOf(Object.assign(value, { self: value }))).toEqual({
    scalars: [1, true, null, null, 'NaN', '1180591620717411303424', '[Symbol]', '[Function]'],
    map: { 1: 'one', '1#2': 'text', '[Object]': 'object' },
    set: ['a'],
    dates: ['1970-01-01T00:00:00.000Z', '[Invalid date]'],
    opaque: ['[Bytes]', '[Bytes]', '[Promise]', '[Boxed value]'],
    error: { message: 'failed' },
    bare: { a: 1 },
    twice: [shared, shared],
    self: '[Circular]',
  });
});

test("runs none of the bean's code", async () => {
  const spy = vi.fn();
  const getter = { get: spy, enumerable: true };
  const trapped = new Proxy({}, new Proxy({}, { get: () => spy }));
  const revocable = Proxy.revocable([], {});
  revocable.revoke();
  const inner = {
    object: Object.defineProperties({ toJSON: spy }, { lazy: getter, [Symbol.toStringTag]: getter }),
    list: Object.defineProperties([], { 0: getter, [Symbol.iterator]: getter }),
    map: Object.defineProperties(new Map([['a', 1]]), { size: getter, entries: getter, [Symbol.iterator]: getter }),
    proxies: [trapped, revocable.proxy, Object.create(trapped)],
  };
  expect(await dataOf(inner)).toEqual({
    object: { toJSON: '[Function]', lazy: '[Getter]' },
    list: ['[Getter]'],
    map: { a: 1 },
    proxies: ['[Proxy]', '[Proxy]', {}],
  });
  expect(spy).not.toHaveBeenCalled();
});

test('masks by name and by known value', async () => {
  const value = {
    apiKey: 'unknown',
    credentials: { user: 'unknown' },
    headers: new Map([['Authorization', 'unknown']]),
    copy: 'Bearer hush-hush',
    byValue: { 'hush-hush': 1 },
    code: 987_654,
    url: 'redis://u:unknown@cache',
  };
  expect(await dataOf(value, { 'mail.password': 'hush-hush', 'card.pin': 987_654 })).toEqual({
    apiKey: '******',
    credentials: '******',
    headers: { Authorization: '******' },
    copy: 'Bearer ******',
    byValue: { '******': 1 },
    code: '******',
    url: 'redis://u:******@cache',
  });
  const { json } = await start([bean({ name: 'signingKey', useValue: 'unknown' })]);
  expect((await json('/actuator/bean/signingKey.json')).data).toBe('******');
});

test('is bounded in depth, width and length', async () => {
  const nest = (times, wrap, seed) => Array.from({ length: times }).reduce(wrap, seed);
  const data = await dataOf({
    deep: nest(100_000, (it) => [it], 0),
    sparse: Array(2 ** 32 - 1),
    long: 'x'.repeat(1e7),
  });
  expect(data.deep.flat(7)).toEqual(['[Too deep]']);
  expect(data.sparse.slice(99)).toEqual([null, '[4294967195 more]']);
  expect(data.long).toBe('[Text of 10000000 characters]');

  for (const leaf of [0, 'x'.repeat(9000)]) {
    const explosive = nest(7, (it) => Array(100).fill(it), leaf);
    expect(JSON.stringify(await dataOf(explosive)).length).toBeLessThan(250_000);
  }
});

test('any name and text stay text in XML', async () => {
  const holder = new Map();
  const name = `<a b="c">/${'long'.repeat(50)}.json`;
  const { get } = await start([bean({ name, useValue: holder })]);
  const parsed = async (key, text) => {
    holder.clear();
    holder.set(key, text);
    return parse(await (await get(`/actuator/bean/${encodeURIComponent(name)}.xml`)).text());
  };
  const pieces = ['<', '>', '&', '"', "'", ']]>', '<!--', '&amp;', '\r', '\n', '\t', ' ', 'é', '😀'];
  const text = fc.string({ unit: fc.constantFrom(...pieces), minLength: 1 });
  const roundTrip = fc.asyncProperty(text, text, async (key, value) => {
    expect(await parsed(key, value)).toEqual({ names: [name, key], texts: expect.arrayContaining([value]) });
  });
  await fc.assert(roundTrip, { seed: 1, numRuns: 50 });
  expect((await parsed('\0', 'a\x1b\ud800\uffffz')).texts).toContain('a\ufffd\ufffd\ufffdz');
});

test('is 404 for all but a built singleton, and builds nothing', async () => {
  const useFactory = vi.fn(() => 1);
  const { get } = await start([
    bean({ name: 'lazy', lazy: true, useFactory }),
    bean({ name: 'each', scope: 'transient', useFactory }),
    bean({ name: 'empty', useValue: null }),
  ]);
  for (const file of ['lazy.json', 'each.xml', 'unknown.json', 'constructor.json', 'empty.yaml', 'empty', ''])
    expect([file, (await get(`/actuator/bean/${file}`)).status]).toEqual([file, 404]);
  expect((await get('/actuator/bean/empty.json')).status).toBe(200);
  expect(useFactory).not.toHaveBeenCalled();
});

test("shows each of the starters' own beans", async () => {
  const { get, json } = await start([]);
  const { beans } = (await json('/actuator/beans')).contexts.application;
  const singletons = Object.keys(beans).filter((name) => beans[name].scope === 'singleton');
  expect(singletons).toContain('fastify');
  for (const name of singletons)
    expect(parse(await (await get(`/actuator/bean/${name}.xml`)).text()).names[0]).toBe(name);
});

test("shows other people's requests as notes, and masks the headers that were copied from them", async () => {
  const kept = {};
  const keep = async (app) =>
    app.get('/', (request, reply) => {
      const { raw, socket, headers } = request;
      Object.assign(kept, { messages: [request, reply, raw, reply.raw], socket, headers, list: raw.rawHeaders });
      return '';
    });
  const { get, json } = await start([bean({ name: 'it', useValue: kept }), bean({ provides: Routes, useValue: keep })]);
  await get('/', { headers: { Authorization: 'hush', Cookie: 'hush', 'X-Auth-Token': 'hush', Accept: 'loud' } });
  const { data } = await json('/actuator/bean/it.json');
  expect(data).toMatchObject({
    messages: Array(4).fill('[HTTP message]'),
    socket: '[Socket]',
    headers: { accept: 'loud' },
  });
  expect(data.list).toContain('loud');
  expect(JSON.stringify(data)).not.toContain('hush');
});
