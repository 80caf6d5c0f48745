import { once } from 'node:events';
import http2 from 'node:http2';
import { PassThrough } from 'node:stream';
import { bean, customizer } from '@adzuki/core';
import { Fastify, Routes, ServerOptions } from '@adzuki/starter-web';
import websocket from '@fastify/websocket';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { gate, rawRequest, serve, upgradeOf } from '../../../test/support/services.js';

async function start(options, timeout, plugin = async () => {}) {
  const [entered, release] = [gate(), gate()];
  const pages = async (app) => {
    app.get('/quick', () => 'quick');
    app.get('/slow', () => (entered.open(), release));
    app.get('/endless', () => (entered.open(), new PassThrough()));
  };
  const beans = [
    customizer(ServerOptions, (given) => void Object.assign(given, options)),
    ...[pages, plugin].map((useValue) => bean({ provides: Routes, useValue })),
  ];
  const served = await serve(['web'], { beans, properties: { 'server.drain-timeout': timeout } });
  return { ...served, entered, release, server: served.container.get(Fastify).server };
}

function overHttp2(url, path) {
  const session = http2.connect(url).on('error', () => {});
  onTestFinished(() => session.destroy());
  let body = '';
  const stream = session.request({ ':path': path }).on('error', () => {});
  stream.on('data', (data) => (body += data));
  const closing = (emitter) => new Promise((resolve) => emitter.once('close', () => resolve(body)));
  return { session, body: closing(stream), closed: closing(session) };
}

const sockets = (entered) => async (app) => {
  await app.register(websocket);
  app.get('/ws', { websocket: true }, () => entered.open());
};

describe('the drain timeout cuts', () => {
  test('an HTTP/2 stream', async () => {
    const { container, url, entered, log } = await start({ http2: true }, '10ms');
    const { closed } = overHttp2(url, '/endless');
    await entered;
    await Promise.all([container.close(), closed]);
    expect(log.warn).toEqual([expect.stringContaining('cut off 1 request')]);
  });

  test.each([{ https: {} }, { https: {}, http2: true }, { http2: true }])('a silent client of %j', async (options) => {
    const { container, url, server } = await start(options, '10ms');
    const { received } = rawRequest(url, '');
    await once(server, 'connection');
    await container.close();
    expect(await received).not.toContain('HTTP');
  });

  test('a WebSocket whose peer is silent', async () => {
    const entered = gate();
    const { container, url, log } = await start({}, '10ms', sockets(entered));
    const { received } = rawRequest(url, upgradeOf('/ws'));
    await entered;
    await container.close();
    expect(await received).toMatch(/^HTTP\/1.1 101/);
    expect(log.warn).toEqual([expect.stringContaining('[drain-cut-short]')]);
  });

  test('a socket that was taken over behind Fastify', async () => {
    const { container, url, server } = await start({}, '10ms');
    const { received } = rawRequest(url, upgradeOf('/'));
    await once(server, 'upgrade');
    await container.close();
    expect(await received).toBe('');
  });
});

test('over HTTP/2 a request in flight finishes, and no idle session is waited for', async () => {
  const { container, url, entered, release, log } = await start({ http2: true }, '1h');
  const [idle, slow] = [overHttp2(url, '/quick'), overHttp2(url, '/slow')];
  await Promise.all([idle.body, entered]);
  const closed = container.close();
  await Promise.all([idle.closed, once(slow.session, 'goaway')]);
  release.open('slow');
  expect(await slow.body).toBe('slow');
  await closed;
  expect(log.warn).toEqual([]);
});

test.each([
  ['/quick', 200],
  ['/unknown', 404],
  ['/%zz', 400],
])('an upgrade of %s, which gets an ordinary response, is closed', async (path, status) => {
  const { url, server } = await start({}, '1h', sockets(gate()));
  expect(await rawRequest(url, upgradeOf(path)).received).toMatch(
    new RegExp(`^HTTP/1.1 ${status}.*connection: close`, 'is'),
  );
  await vi.waitUntil(() => new Promise((resolve) => server.getConnections((_, count) => resolve(count === 0))));
});
