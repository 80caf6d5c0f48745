import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { bean, createContainer, provider, scopeValue, token } from '@adzuki/core';
import { expect, onTestFinished, vi } from 'vitest';

export const Id = token('Id');
export const Session = token('Session');
const CurrentId = token('CurrentId');

/** A container whose request bean notes its disposal. `id` gives the current request's, or the code of the refusal. */
export async function start(destroy = () => {}) {
  const disposed = [];
  const logger = { debug() {}, info() {}, warn: vi.fn(), error: vi.fn() };
  const container = await createContainer({
    beans: [
      scopeValue(Id),
      bean({
        provides: Session,
        scope: 'request',
        deps: [Id],
        useFactory: (id) => ({ id }),
        destroy: ({ id }) => (disposed.push(id), destroy()),
      }),
      bean({ provides: CurrentId, deps: [provider(Session)], useFactory: (session) => () => session().id }),
    ],
    asyncContext: new AsyncLocalStorage(),
    logger,
  });
  const currentId = container.get(CurrentId);
  const id = () => {
    try {
      return currentId();
    } catch (error) {
      return error.code;
    }
  };
  const closed = (...ids) => until(() => expect(disposed.toSorted(byText)).toEqual(ids.toSorted(byText)));
  return { container, logger, disposed, id, closed };
}

const byText = (a, b) => a.localeCompare(b);

export const until = (check) => vi.waitFor(check, { interval: 5, timeout: 10_000 });

/** Long enough for a scope that would close too soon to do so. */
export const pause = (milliseconds = 20) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}

/** Serves on loopback until the test ends, and gives the address. */
export async function listen(listener, create = createServer) {
  const server = create(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections?.();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

/** Sends a request, and leaves when the promise resolves. */
export async function leave(url, when) {
  const client = new AbortController();
  const response = fetch(url, { signal: client.signal }).catch(() => {});
  await when;
  client.abort();
  await response;
  await pause();
}

export const IDS = Array.from({ length: 20 }, (_, index) => `/${index}`);
