import { allByName, Bean, Component, Configuration, createContainer, named, Value } from '@adzuki/core';
import { expect, test } from 'vitest';

test('subclasses of a base configuration each get its beans under their own prefix', async () => {
  class Queue {
    constructor(readonly url: string) {}
  }
  class Worker {
    constructor(
      readonly queue: Queue,
      readonly threads = 1,
    ) {}
  }

  abstract class Region {
    abstract readonly host: string;

    @Bean({ provides: Queue })
    queue() {
      return new Queue(`amqp://${this.host}`);
    }

    @Bean({ provides: Worker, deps: [named(Queue, 'queue')] })
    worker(queue: Queue) {
      return new Worker(queue);
    }
  }

  @Configuration({ prefix: 'eu' })
  class Europe extends Region {
    host = 'eu.example';
  }

  @Configuration({ prefix: 'us' })
  class America extends Region {
    host = 'us.example';

    @Bean({ provides: Worker, deps: [named(Queue, 'queue')] })
    override worker(queue: Queue) {
      return new Worker(queue, 8);
    }
  }

  const container = await createContainer({ beans: [Europe, America] });

  expect([...container.get(allByName(Worker))]).toEqual([
    ['euWorker', new Worker(new Queue('amqp://eu.example'), 1)],
    ['usWorker', new Worker(new Queue('amqp://us.example'), 8)],
  ]);
});

test("an abstract base class's @Value field is set in every subclass", async () => {
  abstract class Client {
    @Value('http.timeout', { type: 'number' }) timeout!: number;
  }

  @Component()
  class Billing extends Client {}

  @Component()
  class Shipping extends Client {
    @Value('shipping.url') url!: string;
  }

  const container = await createContainer({
    beans: [Billing, Shipping],
    properties: { http: { timeout: '250' }, 'shipping.url': 'u' },
  });

  expect({ ...container.get(Billing) }).toEqual({ timeout: 250 });
  expect({ ...container.get(Shipping) }).toEqual({ timeout: 250, url: 'u' });
});
