// Open a scope with the request in it, get the handler, and await the scope's close.
import { strict as assert } from 'node:assert';
import { AsyncLocalStorage } from 'node:async_hooks';
import { sink, timeHotAsync } from '../measure.js';
import { type Server, verifyScope, verifyServed } from '../subjects/served.js';
import type { Workload } from './workload.js';

/** `serve` leaves its handler in the sink, and returns what must be awaited. */
async function timeServing(server: Server<unknown>, serve: (id: number) => unknown, begins = 0): Promise<number> {
  const nanoseconds = await timeHotAsync(serve);
  verifyServed(sink, begins);
  await verifyScope(server, begins);
  return nanoseconds;
}

export const served: Workload = {
  title: 'A served request: open a scope, build a handler, close',
  unit: 'ns',
  appliesTo: async (library) => 'startServer' in (await library.load()),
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

interface StoredRequests {
  readonly title: string;
  readonly start: 'startServer' | 'startFactoryServer' | 'startAsyncFactoryServer';
  /** How often the init hook is due. */
  readonly begins: number;
  readonly isAsync: boolean;
}

/** The handler is fetched while its scope is the current one. */
function inStorage({ title, start, begins, isAsync }: StoredRequests): Workload {
  return {
    title,
    unit: 'ns',
    appliesTo: async (library) => start in (await library.load()),
    async run(library) {
      const storage = new AsyncLocalStorage<unknown>();
      const adapter = await library.load();
      const server = await adapter[start]!(storage);
      const runIn = (scope: unknown, callback: () => unknown): unknown =>
        server.run ? server.run(scope, callback) : storage.run(scope, callback);

      function serve(id: number): unknown {
        const scope = server.open({ id });
        sink[id & 63] = runIn(scope, () => server.getHandler(scope));
        return server.close(scope);
      }

      async function serveAsync(id: number): Promise<void> {
        const scope = server.open({ id });
        sink[id & 63] = await runIn(scope, () => server.getHandler(scope));
        await server.close(scope);
      }

      const nanoseconds = await timeServing(server, isAsync ? serveAsync : serve, begins);

      const scope = server.open({ id: 0 });
      const stored = await runIn(scope, () => Promise.resolve().then(() => storage.getStore()));
      assert.ok(stored, 'The scope is lost after an await.');
      await server.close(scope);
      return nanoseconds;
    },
  };
}

export const servedInStorage: Workload = inStorage({
  title: 'A served request inside `AsyncLocalStorage`',
  start: 'startServer',
  begins: 0,
  isAsync: false,
});

export const servedFromFactory: Workload = inStorage({
  title: 'A served request in storage, with a factory and an init hook',
  start: 'startFactoryServer',
  begins: 1,
  isAsync: false,
});

export const servedFromAsyncFactory: Workload = inStorage({
  title: 'A served request in storage, with an async factory and an init hook',
  start: 'startAsyncFactoryServer',
  begins: 1,
  isAsync: true,
});
