import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { node } from '../support/projects.js';

const CLIENTS = 50;

/** Starts the server in a process of its own, on a free loopback port. */
async function startServer() {
  const server = node('--expose-gc', fileURLToPath(new URL('fixtures/server.mjs', import.meta.url)));
  let url;
  server.child.stdout.once('data', (data) => ([url] = String(data).split(' ')));
  await server.prints('is ready');
  const agent = new Agent({ keepAlive: true });
  onTestFinished(() => agent.destroy());

  const send = (path, body) =>
    new Promise((resolve, reject) => {
      const options = { agent, auth: 'user:load', method: body ? 'POST' : 'GET' };
      const sent = request(url + path, { ...options, headers: { 'content-type': 'application/json' } }, (response) =>
        resolve(text(response).then((json) => ({ status: response.statusCode, data: JSON.parse(json) }))),
      );
      sent.on('error', reject).end(JSON.stringify(body), () => body?.leave && sent.destroy());
    });
  return { ...server, send };
}

/** Has the clients take the ids from `first` to `last` in turn. A client stops if `visit` gives false. */
async function load(first, last, visit) {
  let next = first;
  const client = async () => {
    while (next <= last && (await visit(String(next++))) !== false);
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
}

test("under load, no request sees another's beans, each is disposed once, and memory stays flat", async () => {
  const { send } = await startServer();
  const wrong = [];
  const visit = async (id) => {
    const body = { leave: id % 20 === 0, fail: id % 20 === 1, wait: id % 4 === 0 ? 5 : 0 };
    if (body.leave) return send(`/baskets/${id}`, body).catch(() => {});
    const { status, data } = await send(`/baskets/${id}`, body);
    if (body.fail ? status !== 500 : String(data) !== `${id},${id}`) wrong.push({ id, status, data });
  };
  const settledState = () =>
    vi.waitUntil(async () => {
      const { data } = await send('/state');
      return data.built === data.disposed && data;
    }, 10_000);

  await load(1, 4000, visit);
  const warm = await settledState();
  await load(4001, 14_000, visit);
  const after = await settledState();

  expect(wrong).toEqual([]);
  expect(after.faults).toBe(0);
  expect(after.built).toBeGreaterThan(13_300);
  // Keeping each request's bean would cost over 20 MB.
  expect(after.heap - warm.heap).toBeLessThan(2_000_000);
});

test('on SIGTERM under load, every request that was accepted is answered', async () => {
  const { send, child, ended } = await startServer();
  const answered = [];
  let answeredAtSignal;
  await load(1, 5000, async (id) => {
    const response = await send(`/baskets/${id}`, { announce: true, wait: 20 + (id % 80) }).catch(() => undefined);
    if (response?.status === 200) answered.push(id);
    if (answered.length === 500) answeredAtSignal ??= (child.kill('SIGTERM'), answered.length);
    return response !== undefined;
  });

  const { code, output } = await ended;
  const accepted = Array.from(output.matchAll(/^accepted (\d+)$/gm), ([, id]) => id);
  expect(code).toBe(0);
  expect(answered.length).toBeGreaterThan(answeredAtSignal);
  expect(new Set(answered)).toEqual(new Set(accepted));
  expect(output).toContain(JSON.stringify({ built: accepted.length, disposed: accepted.length, faults: 0 }));
});
