// Open a scope with the request in it, get the handler, and await the scope's close.
import { strict as assert } from 'node:assert';
import { AsyncLocalStorage } from 'node:async_hooks';
import type { Library } from '../libraries.js';
import { sink, timeHotAsync } from '../measure.js';
import { type Server, verifyScope, verifyServed } from '../subjects/served.js';
import type { Workload } from './workload.js';

const canServe = async (library: Library): Promise<boolean> => 'startServer' in (await library.load());

/** `serve` leaves its handler in the sink, and returns what must be awaited. */
async function timeServing(server: Server<unknown>, serve: (id: number) => unknown): Promise<number> {
  const nanoseconds = await timeHotAsync(serve);
  verifyServed(sink);
  await verifyScope(server);
  return nanoseconds;
}

export const served: Workload = {
  title: 'A served request: open a scope, build a handler, close',
  unit: 'ns',
  appliesTo: canServe,
  async run(library) {
    const adapter = await library.load();
    const server = await adapter.startServer!();
    return timeServing(server, (id) => {
      const scope = server.open({ id });
      sink[id & 63] = server.getHandler(scope);
      return server.close(scope);
    });
  },
};

export const servedWithAsyncBean: Workload = {
  title: 'A served request with an async bean',
  unit: 'ns',
  appliesTo: async (library) => 'startAsyncServer' in (await library.load()),
  async run(library) {
    const adapter = await library.load();
    const server = await adapter.startAsyncServer!();
    return timeServing(server, async (id) => {
      const scope = server.open({ id });
      sink[id & 63] = await server.getHandler(scope);
      await server.close(scope);
    });
  },
};

export const servedInStorage: Workload = {
  title: 'A served request inside `AsyncLocalStorage`',
  unit: 'ns',
  appliesTo: canServe,
  async run(library) {
    const storage = new AsyncLocalStorage<unknown>();
    const adapter = await library.load();
    const server = await adapter.startServer!(storage);
    const runIn = (scope: unknown, callback: () => unknown): unknown =>
      server.run ? server.run(scope, callback) : storage.run(scope, callback);

    const nanoseconds = await timeServing(server, (id) => {
      const scope = server.open({ id });
      sink[id & 63] = runIn(scope, () => server.getHandler(scope));
      return server.close(scope);
    });

    const scope = server.open({ id: 0 });
    const stored = await runIn(scope, () => Promise.resolve().then(() => storage.getStore()));
    assert.ok(stored, 'The scope is lost after an await.');
    await server.close(scope);
    return nanoseconds;
  },
};
