// Transients that each use one feature beyond a constructor. All of them need the same two singletons.
import { strict as assert } from 'node:assert';

export class Clock {}
export class Mailer {}

export class PlainBean {
  constructor(
    readonly clock: Clock,
    readonly mailer: Mailer,
  ) {}
}

export class HookedBean {
  initializations = 0;

  constructor(
    readonly clock: Clock,
    readonly mailer: Mailer,
  ) {}

  initialize(): void {
    this.initializations++;
  }
}

export class FieldBean {
  clock!: Clock;
  mailer!: Mailer;
}

/** Holds a function, or an object with a `get`, as its library hands out. */
export interface ProviderHolder {
  fetch(): PlainBean;
}

export class FunctionHolder implements ProviderHolder {
  constructor(private readonly provider: () => PlainBean) {}

  fetch(): PlainBean {
    return this.provider();
  }
}

export class FactoryHolder implements ProviderHolder {
  private readonly mailer = new Mailer();

  constructor(private readonly make: (mailer: Mailer) => PlainBean) {}

  fetch(): PlainBean {
    return this.make(this.mailer);
  }
}

type Transient = PlainBean | HookedBean | FieldBean;
export type TransientClass = new (clock: Clock, mailer: Mailer) => Transient;

/** Throws unless the results are distinct, share their two singletons, and have had any hook run once. */
export function verifyTransients(type: TransientClass, results: readonly unknown[]): void {
  const singletons = new Set<Clock | Mailer>();
  for (const result of results) {
    assert.ok(result instanceof type, `${type.name} has the wrong class.`);
    assert.ok(result.clock instanceof Clock && result.mailer instanceof Mailer, `${type.name} lacks a dependency.`);
    singletons.add(result.clock).add(result.mailer);
  }
  assert.equal(new Set(results).size, results.length, `${type.name} is not transient.`);
  assert.equal(singletons.size, 2, 'The singletons are not shared.');
  for (const hooked of results.filter((result) => result instanceof HookedBean))
    assert.equal(hooked.initializations, 1, 'The init hook did not run once.');
}
