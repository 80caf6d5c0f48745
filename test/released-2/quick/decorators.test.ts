// Runs with standard decorators, legacy ones, and legacy ones with metadata.
import { ConfigurationProperties, durationIn } from '@adzuki/config';
import {
  argument,
  asyncFactory,
  AutoConfiguration,
  Bean,
  Component,
  createContainer,
  Customizer,
  factory,
  ifUnique,
  Import,
  Inject,
  InjectionPoint,
  PostConstruct,
  token,
  Value,
} from '@adzuki/core';
import { expect, test } from 'vitest';
import { logger } from '../support.js';

test('arguments, the injection point and ifUnique, in deps and in fields', async () => {
  const Title = token<string>('Title');
  const Author = token<string>('Author');

  @Component({ scope: 'transient', deps: [argument(Title), InjectionPoint] })
  class Report {
    @Inject(argument(Author)) author!: string;
    @Inject(ifUnique(token<string>('Footer'))) footer: string | undefined = 'none';
    heading = '';

    constructor(
      readonly title: string,
      readonly point: InjectionPoint | undefined,
    ) {}

    @PostConstruct
    head(): void {
      this.heading = `${this.title} by ${this.author}`;
    }
  }

  @Component({ deps: [factory(Report, Author, Title)], standalone: true })
  class Reports {
    @Inject(asyncFactory(Report, Title, Author)) later!: (title: string, author: string) => Promise<Report>;

    constructor(readonly now: (author: string, title: string) => Report) {}
  }

  await using container = await createContainer({ beans: [Report, Reports], logger });
  const { now, later } = container.get(Reports);
  const made = { heading: 'Sales by Ann', footer: 'none', point: { name: 'reports', type: Reports } };
  expect([now('Ann', 'Sales'), await later('Sales', 'Ann')]).toMatchObject([made, made]);
});

test("a starter's customizer of Object sees each bean that is made, but none that it needs", async () => {
  @Component()
  class Tracer {
    readonly seen = new Map<string, unknown>();
  }

  @AutoConfiguration({ name: 'acme.tracing' })
  @Import(Tracer)
  class Tracing {
    @Customizer(Object, { deps: [Tracer, InjectionPoint] })
    trace(instance: object, tracer: Tracer, point: InjectionPoint): void {
      tracer.seen.set(point.name, [point.type, instance]);
    }
  }

  @AutoConfiguration({ name: 'acme.clock' })
  class Clock {
    @Bean({ provides: Date, standalone: true })
    epoch(): Date {
      return new Date(0);
    }
  }

  @Component()
  class Checkout {}

  await using container = await createContainer({ beans: [Checkout], autoConfigurations: [Tracing, Clock], logger });
  const { seen } = container.get(Tracer);
  expect(seen.get('checkout')).toEqual([Checkout, container.get(Checkout)]);
  expect(seen.get('epoch')).toEqual([Date, new Date(0)]);
  expect(seen.has('tracer')).toBe(false);
});

test('a class binds rich types and accessors, and marks its secrets', async () => {
  @ConfigurationProperties('shop', { types: { ttl: durationIn('s') }, secrets: ['licence'] })
  class Shop {
    ttl = 0;
    stock = 0n;
    opened = new Date(0);
    tags = new Set<string>();
    licence = '';
    #size = 1;

    get size(): number {
      return this.#size;
    }

    set size(size: number) {
      this.#size = size;
    }
  }

  @Component()
  class Links {
    @Value('home', { type: URL }) home!: URL;
  }

  const shop = { ttl: '2', stock: '9007199254740993', opened: '2024-01-31', tags: 'a,b', licence: 'L-1234', size: '3' };
  await using container = await createContainer({
    beans: [Shop, Links],
    properties: { shop, home: 'https://example.com/a' },
    logger,
  });
  expect(container.get(Shop)).toMatchObject({
    ttl: 2000,
    stock: 9007199254740993n,
    opened: new Date('2024-01-31T00:00:00Z'),
    tags: new Set(['a', 'b']),
    licence: 'L-1234',
    size: 3,
  });
  expect(container.get(Links).home.pathname).toBe('/a');
  expect(container.environment.describe('shop')).toContainEqual(
    expect.objectContaining({ name: 'shop.licence', value: '******' }),
  );
});
