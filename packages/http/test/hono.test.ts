// Apart from the other tests, because Hono's server replaces the global Request and Response.
import { withRequestScope } from '@adzuki/http';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { setCookie } from 'hono/cookie';
import { streamSSE, streamText } from 'hono/streaming';
import { expect, test, vi } from 'vitest';
import { gate, Id, IDS, leave, listen, pause, start } from './support.js';

async function serve() {
  const started = await start();
  const app = new Hono();
  const values = (request) => [[Id, new URL(request.url).pathname]];
  const url = await listen(getRequestListener(withRequestScope(started.container, app.fetch, { values })));
  return { ...started, app, url };
}

test('concurrent requests each have a scope until their streams end', async () => {
  const { app, url, id, closed } = await serve();
  app.post('/:n', async (context) => {
    const body = await context.req.text();
    return streamText(context, async (stream) => {
      await stream.write(body);
      for (let count = 0; count < 3; count++) await stream.write(await pause(2).then(id));
    });
  });
  const post = async (path) => (await fetch(url + path, { method: 'POST', body: path })).text();
  expect(await Promise.all(IDS.map(post))).toEqual(IDS.map((path) => path.repeat(4)));
  await closed(...IDS);
});

test('what the client gets is what it would get without a scope', async () => {
  const { app, url } = await serve();
  app.get('/text', (context) => context.text('Grüße'));
  app.get('/empty', (context) => context.text(''));
  app.get('/none', (context) => context.body('', 204));
  app.get('/moved', (context) => context.redirect('/text'));
  app.get('/json', (context) => {
    for (const name of ['a', 'b']) setCookie(context, name, '1');
    return context.json({ made: true }, 201);
  });
  const bare = await listen(getRequestListener(app.fetch));
  const answer = async (address, method) => {
    const response = await fetch(address, { method, redirect: 'manual' });
    const headers = [...response.headers].filter(([name]) => name !== 'date');
    return [response.status, headers.map((header) => header.join().toLowerCase().replace(' ', '')), await response.text()];
  };
  for (const path of ['/text', '/empty', '/none', '/moved', '/json', '/missing'])
    for (const method of ['GET', 'HEAD'])
      expect(await answer(url + path, method), `${method} ${path}`).toEqual(await answer(bare + path, method));
});

test('the scope stays open under a handler when the client leaves', async () => {
  const { app, url, id, closed, disposed } = await serve();
  const [entered, resumed] = [gate(), gate()];
  let seen;
  app.get('/a', async (context) => {
    entered.open(id());
    await resumed.opened;
    seen = id();
    return context.text(seen);
  });
  await leave(`${url}/a`, entered.opened);
  expect(disposed).toEqual([]);
  resumed.open();
  await closed('/a');
  expect(seen).toBe('/a');
});

test('a client that leaves an event stream closes the scope, and nothing is logged', async () => {
  const { app, url, id, closed, logger } = await serve();
  const logged = vi.spyOn(console, 'error');
  let seen;
  app.get('/a', (context) =>
    streamSSE(context, async (stream) => {
      await stream.writeSSE({ data: id() });
      await new Promise((resolve) => stream.onAbort(() => resolve((seen = id()))));
    }),
  );
  const reader = (await fetch(`${url}/a`)).body.getReader();
  await reader.read();
  await reader.cancel();
  await closed('/a');
  await pause();
  expect(seen).toBe('/a');
  expect([...logged.mock.calls, ...logger.warn.mock.calls]).toEqual([]);
});
