// A request as apps serve it. The unit of work, the orders and the handler are request beans; the rest is shared.
// Parameters are named as awilix's keys are.
import { strict as assert } from 'node:assert';

export interface Request {
  readonly id: number;
}

export class Pool {}
export class Guard {}

export const PAGE_SIZE = 50;
export const GUARDS: readonly Guard[] = [new Guard(), new Guard(), new Guard()];

export class UnitOfWork {
  begins = 0;
  disposals = 0;

  constructor(
    readonly pool: Pool,
    readonly request: Request,
  ) {}

  begin(): void {
    this.begins++;
  }

  dispose(): void {
    this.disposals++;
  }
}

export const createUnitOfWork = (pool: Pool, request: Request): UnitOfWork => new UnitOfWork(pool, request);

export const openUnitOfWork = async (pool: Pool, request: Request): Promise<UnitOfWork> =>
  new UnitOfWork(pool, request);

/** Where there are no init hooks, the factory does the hook's work. */
export function createBegunUnitOfWork(pool: Pool, request: Request): UnitOfWork {
  const work = new UnitOfWork(pool, request);
  work.begin();
  return work;
}

export const openBegunUnitOfWork = async (pool: Pool, request: Request): Promise<UnitOfWork> =>
  createBegunUnitOfWork(pool, request);

export class Orders {
  constructor(
    readonly work: UnitOfWork,
    readonly pageSize: number,
  ) {}
}

export class Handler {
  constructor(
    readonly orders: Orders,
    readonly work: UnitOfWork,
    readonly guards: readonly Guard[],
  ) {}
}

/** The steps of serving a request, in a library's own terms. */
export interface Server<Scope> {
  open(request: Request): Scope;
  /** A promise only where the unit of work is async. */
  getHandler(scope: Scope): Handler | Promise<Handler>;
  /** The result is awaited. */
  close(scope: Scope): unknown;
  /** Makes the scope the current one, where the library has a call for that. */
  run?<Result>(scope: Scope, callback: () => Result): Result;
}

/**
 * Throws unless each handler was wired for the request of its own place, and its unit of work was disposed once.
 * `begins` is how often the init hook is due.
 */
export function verifyServed(handlers: readonly unknown[], begins = 0): void {
  const pools = new Set<Pool>();
  for (const [place, handler] of handlers.entries()) {
    assert.ok(handler instanceof Handler, 'The handler has the wrong class.');
    const { orders, work, guards } = handler;
    assert.ok(orders instanceof Orders, 'The orders have the wrong class.');
    assert.ok(work instanceof UnitOfWork, 'The unit of work has the wrong class.');
    assert.ok(work.pool instanceof Pool, 'The pool has the wrong class.');
    assert.equal(work.request.id % handlers.length, place, 'The unit of work has another request.');
    assert.ok(orders.work === work, 'The unit of work was built twice.');
    assert.equal(orders.pageSize, PAGE_SIZE, 'The setting is wrong.');
    assert.deepEqual(
      guards.map((guard) => GUARDS.indexOf(guard)),
      [...GUARDS.keys()],
      'The guards are wrong.',
    );
    assert.equal(work.begins, begins, 'The init hook ran too often or too seldom.');
    assert.equal(work.disposals, 1, 'The unit of work was not disposed once.');
    pools.add(work.pool);
  }
  assert.equal(pools.size, 1, 'The pool is not shared.');
}

/** Throws unless a scope keeps its handler, and leaves the unit of work open until it closes. */
export async function verifyScope(server: Server<unknown>, begins = 0): Promise<void> {
  const scope = server.open({ id: 0 });
  const handler = await server.getHandler(scope);
  assert.ok((await server.getHandler(scope)) === handler, 'The scope does not keep its handler.');
  assert.equal(handler.work.begins, begins, 'The init hook had not run once when the handler came.');
  assert.equal(handler.work.disposals, 0, 'The unit of work was disposed early.');
  await server.close(scope);
  verifyServed([handler], begins);
}
