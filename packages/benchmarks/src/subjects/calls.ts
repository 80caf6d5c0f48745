import { runInThisContext } from 'node:vm';

export interface Service {
  price: (this: Service, quantity: number, discount: number) => unknown;
}
export type ServiceClass = new () => Service;

/** What a wrapper or an interceptor tells of each call. */
export class Meter {
  calls = 0;
  last = '';

  count(name: string): void {
    this.calls++;
    this.last = name;
  }
}

/** Several classes, each with source text of its own: in an app, one wrapper's code serves many methods. */
export function defineServices(isAsync: boolean): ServiceClass[] {
  const method = `${isAsync ? 'async ' : ''}price(quantity, discount) { return this.unit * quantity - discount; }`;
  const source = Array.from({ length: 8 }, (_, i) => `class Service${i} { unit = ${i}; ${method} }`);
  return runInThisContext(`[${source.join(',\n')}]`) as ServiceClass[];
}

/** Throws unless each service gives its own result, and tells the meter of a call once. */
export async function verifyCalls(services: readonly Service[], meter: Meter): Promise<void> {
  for (const [i, service] of services.entries()) {
    const before = meter.calls;
    if ((await service.price(3, 1)) !== i * 3 - 1) throw new Error('A call has the wrong result.');
    if (meter.calls !== before + 1 || meter.last !== `Service${i}`) throw new Error('A call was not counted once.');
  }
}
