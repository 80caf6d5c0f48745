import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { run } from '@adzuki/boot';
import { token } from '@adzuki/core';
import { onTestFinished } from 'vitest';
import { recordingLogger } from '../scenarios/support.js';
import { appWith, isolated, project } from './projects.js';

/** The root of an app that depends on these starters. */
function appWithStarters(...names) {
  const installed = names.map((name) => `starter-${name}`);
  return project(appWith(...installed.map((name) => `@adzuki/${name}`)), { installed });
}

/** Runs an app with these starters on a free loopback port, until the test ends. */
export async function serve(starters, { properties = {}, ...options } = {}) {
  const logger = recordingLogger();
  const container = await run({
    ...isolated,
    root: appWithStarters(...starters),
    properties: [properties, { 'server.port': 0, 'logging.level': 'silent' }],
    logger,
    ...options,
  });
  onTestFinished(() => container.close());
  const server = token.for('adzuki.web.WebServer');
  const url = container.has(server) ? container.get(server).url : undefined;
  const get = (path, init) => fetch(url + path, init);
  const json = async (path, init) => (await get(path, init)).json();
  return { container, url, log: logger.lines, get, json };
}

/** Options for `fetch` that log in with `name:password`. */
export const as = (credentials) => ({
  headers: { authorization: `Basic ${Buffer.from(credentials).toString('base64')}` },
});

/** A connection that sends text as it is, which `fetch` does not. `received` is all that came before it closed. */
export function rawRequest(url, text) {
  const { hostname, port } = new URL(url);
  const socket = connect(Number(port), hostname).on('error', () => {});
  onTestFinished(() => void socket.destroy());
  let all = '';
  socket.on('data', (data) => (all += data)).write(text);
  return { socket, received: new Promise((resolve) => socket.on('close', () => resolve(all))) };
}

/** The text of a request for a WebSocket. */
export const upgradeOf = (path) =>
  `GET ${path} HTTP/1.1\r\nHost: test\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\n` +
  `Sec-WebSocket-Key: ${btoa('sixteen bytes...')}\r\n\r\n`;

/** A loopback port that was free a moment ago. */
export async function closedPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A promise with a method `open` that resolves it. */
export function gate() {
  let open;
  return Object.assign(new Promise((resolve) => (open = resolve)), { open });
}
