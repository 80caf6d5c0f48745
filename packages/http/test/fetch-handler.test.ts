import { createServer } from 'node:net';
import { withRequestScope } from '@adzuki/http';
import { expect, test, vi } from 'vitest';
import { gate, Id, listen, pause, start } from './support.js';

const values = (request) => [[Id, new URL(request.url).pathname]];
const requestFor = (init) => new Request('http://localhost/a', init);
const encode = (text) => new TextEncoder().encode(text);

async function wrap(options, destroy) {
  const started = await start(destroy);
  const scoped = (handler) => withRequestScope(started.container, handler, { values, ...options });
  const cancelled = [];
  const endless = () =>
    new ReadableStream({
      pull: (controller) => controller.enqueue(encode(started.id())),
      cancel: () => pause(1).then(() => void cancelled.push(started.id())),
    });
  return { ...started, scoped, endless, cancelled };
}

test('further arguments are passed on, and waitUntil lasts until disposal is done', async () => {
  let isDisposed = false;
  const { scoped, id } = await wrap({}, () => pause().then(() => (isDisposed = true)));
  const context = { waitUntil: vi.fn() };
  const response = await scoped((_request, env) => Response.json([id(), env]))(requestFor(), 'env', context);
  expect(await response.json()).toEqual(['/a', 'env']);
  await context.waitUntil.mock.calls[0][0];
  expect(isDisposed).toBe(true);
});

test('pull and cancel run in the scope, which closes after cancel', async () => {
  const { scoped, endless, cancelled, disposed, closed } = await wrap();
  const reader = (await scoped(() => new Response(endless()))(requestFor())).body.getReader();
  for (let count = 0; count < 5; count++) expect((await reader.read()).value).toEqual(encode('/a'));
  expect(disposed).toEqual([]);
  await reader.cancel();
  expect(cancelled).toEqual(['/a']);
  await closed('/a');
});

test.each([0, 1, 5])('a body that fails after %i chunks fails for its reader, and closes the scope', async (count) => {
  const { scoped, id, closed } = await wrap();
  const pull = (controller) => {
    id();
    if (count-- === 0) throw new Error('broken');
    controller.enqueue(encode('text'));
  };
  const response = await scoped(() => new Response(new ReadableStream({ pull })))(requestFor());
  await expect(response.text()).rejects.toThrow('broken');
  await closed('/a');
});

test('a source that is quiet for longer than both limits is not cut', async () => {
  const { scoped, id, closed } = await wrap({ drainTimeout: 10, idleTimeout: 10 });
  async function* slowly() {
    for (let count = 0; count < 3; count++) yield encode(await pause().then(id));
  }
  const response = await scoped(() => new Response(ReadableStream.from(slowly())))(requestFor());
  expect(await response.text()).toBe('/a/a/a');
  await closed('/a');
});

test.each([
  ['drainTimeout', 0],
  ['idleTimeout', 1],
])('%s cancels a body that is left after %i reads', async (limit, reads) => {
  const { scoped, endless, cancelled, closed } = await wrap({ [limit]: 50 });
  const reader = (await scoped(() => new Response(endless()))(requestFor())).body.getReader();
  if (reads) await reader.read();
  await closed('/a');
  expect(cancelled).toEqual(['/a']);
  await expect(reader.read()).rejects.toMatchObject({ code: 'scope-cut-short' });
});

test.each(['before', 'after'])('an abort %s the answer cancels the body', async (when) => {
  const { scoped, endless, cancelled, closed } = await wrap();
  const client = new AbortController();
  const request = requestFor({ signal: client.signal });
  if (when === 'before') client.abort();
  const response = await scoped(() => new Response(endless()))(request);
  client.abort();
  await closed('/a');
  expect(cancelled).toEqual(['/a']);
  await expect(response.text()).rejects.toThrow('aborted');
  expect(request.signal.aborted).toBe(true);
});

test.each([
  ['drainTimeout', AbortSignal.abort()],
  ['idleTimeout', undefined],
])('a handler is waited for until %s, and is then refused its beans', async (limit, signal) => {
  const { scoped, id, closed, logger } = await wrap({ [limit]: 10 });
  const resumed = gate();
  const response = scoped(async () => (id(), await resumed.opened, new Response(id())))(requestFor({ signal }));
  await closed('/a');
  resumed.open();
  expect(await (await response).text()).toBe('scope-closed');
  expect(logger.warn.mock.calls).toEqual([[expect.stringContaining(`raise ${limit}.`)]]);
});

test('the stream of an answer to HEAD is cancelled', async () => {
  const { scoped, endless, cancelled, closed } = await wrap();
  const handler = scoped(() => new Response(endless(), { headers: { 'content-length': '9' } }));
  const response = await handler(requestFor({ method: 'HEAD' }));
  expect([response.body, response.headers.get('content-length')]).toEqual([null, '9']);
  await closed('/a');
  expect(cancelled).toEqual(['/a']);
});

test.each([
  ['204', new Response(null, { status: 204 })],
  ['304', new Response(null, { status: 304 })],
  ['a redirect', Response.redirect('http://localhost/b')],
  ['a network error', Response.error()],
  ['an upgrade on Workers', { status: 101, webSocket: {} }],
  ['an upgrade on Bun', undefined],
])('%s is passed on as it is', async (_name, response) => {
  const { scoped, id, disposed } = await wrap();
  expect(await scoped(() => (id(), response))(requestFor())).toBe(response);
  expect(disposed).toEqual(['/a']);
});

test('a fetched response keeps its status, headers and address', async () => {
  const { scoped } = await wrap();
  const url = await listen((request, response) => {
    if (request.url === '/') response.writeHead(302, { location: '/b' }).end();
    else response.writeHead(201, 'Made', { 'set-cookie': ['a=1', 'b=2'], 'content-length': 4 }).end('text');
  });
  const response = await scoped(() => fetch(url))(requestFor());
  expect(response).toMatchObject({ status: 201, statusText: 'Made', url: `${url}/b`, redirected: true, type: 'basic' });
  expect(response.headers.getSetCookie()).toEqual(['a=1', 'b=2']);
  expect([response.headers.get('content-length'), await response.text()]).toEqual(['4', 'text']);
});

test.each([
  '200 ',
  '404 Não encontrado',
  '200 成功',
  '200 a\x7fb',
  '204 None',
  '205 Reset',
  '304 Same',
  '600 Odd',
  '999 Não',
])('a fetched %j and its clone are as without the wrapper', async (line) => {
  const { scoped, id, closed } = await wrap();
  const body = /^(204|205|304)/.test(line) ? '' : 'text';
  const head = `HTTP/1.1 ${line}\r\nset-cookie: a=1\r\nset-cookie: b=é\r\nconnection: close\r\n\r\n`;
  const url = await listen((socket) => socket.once('data', () => socket.end(head + body)), createServer);
  const view = async (response) => {
    const { status, statusText, ok, url, redirected, type, headers } = response;
    return { status, statusText, ok, url, redirected, type, headers: [...headers], text: await response.text() };
  };
  const expected = await view(await fetch(url));
  expect(expected).toMatchObject({ status: parseInt(line), text: body });
  const response = await scoped(() => (id(), fetch(url)))(requestFor());
  expect(await Promise.all([response.clone(), response].map(view))).toEqual([expected, expected]);
  await closed('/a');
});

test('a failure of the handler, of values or of the container rejects', async () => {
  const { scoped, id, closed, container } = await wrap();
  const fail = () => {
    throw new Error(id());
  };
  await expect(scoped(fail)(requestFor())).rejects.toThrow('/a');
  await closed('/a');
  const handler = vi.fn();
  await expect(withRequestScope(container, handler, { values: fail })(requestFor())).rejects.toThrow('no-scope');
  await container.close();
  await expect(scoped(handler)(requestFor())).rejects.toMatchObject({ code: 'container-closed' });
  expect(handler).not.toHaveBeenCalled();
});

test('a handler wrapped twice has one scope, and a request sent twice has two', async () => {
  const { scoped, id, closed } = await wrap();
  const inner = scoped(async () => new Response(await pause(1).then(id)));
  const outer = scoped((request) => (id(), inner(request)));
  await outer(requestFor());
  await closed('/a');
  const request = requestFor();
  await Promise.all([inner(request), inner(request)]);
  await closed('/a', '/a', '/a');
});
