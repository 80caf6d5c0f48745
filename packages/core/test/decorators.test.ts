// Runs with standard decorators, with legacy ones, and with legacy ones and emitted metadata.
import { EventEmitter } from 'node:events';
import {
  all,
  AutoConfiguration,
  autoConfiguration,
  Bean,
  bean,
  Component,
  composeDecorators,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  Configuration,
  createContainer,
  describeSource,
  Fallback,
  Import,
  Inject,
  onMissingBean,
  onProperty,
  optional,
  Order,
  planContainer,
  PostConstruct,
  PreDestroy,
  Primary,
  Profile,
  property,
  Value,
} from '@adzuki/core';
import { expect, test } from 'vitest';
import { active, problemCodes, thrownBy, value } from './support.js';

abstract class Mailer {}

test('decorators and the plain form give one graph', () => {
  @AutoConfiguration({ name: 'mail', defaults: { 'mail.host': 'h' } })
  class Mail {
    @Bean({ provides: Mailer, deps: [property('mail.host')] })
    @ConditionalOnProperty('mail.host')
    @ConditionalOnMissingBean()
    smtp(host: string) {
      return { host };
    }

    @Fallback
    @Order(2)
    @Bean({ provides: Mailer })
    console() {
      return {};
    }
  }

  @Primary
  @Component({ deps: [all(Mailer)], scope: 'transient' })
  class Signup {
    constructor(readonly mailers: Mailer[]) {}
  }

  const mail = autoConfiguration({
    name: 'mail',
    defaults: { 'mail.host': 'h' },
    beans: [
      bean({
        name: 'smtp',
        provides: Mailer,
        deps: [property('mail.host')],
        conditions: [onProperty('mail.host'), onMissingBean()],
        useFactory: (host) => ({ host }),
      }),
      bean({ name: 'console', provides: Mailer, fallback: true, order: 2, useFactory: () => ({}) }),
    ],
  });
  const signup = bean({ useClass: Signup, deps: [all(Mailer)], scope: 'transient', primary: true });

  expect(planContainer({ beans: [Signup, Mail] }).report).toEqual(planContainer({ beans: [signup, mail] }).report);
});

test('decorators that take no key work with and without brackets', async () => {
  const log = [];

  @Component
  @Primary()
  class A extends Mailer {
    @PostConstruct start() {
      log.push('start');
    }
    @PreDestroy() stop() {
      log.push('stop');
    }
  }

  @Bean
  @Fallback()
  class B extends Mailer {}

  @Configuration
  @Import(A, B)
  class App {}

  const container = await createContainer({ beans: [App] });
  expect(container.get(Mailer)).toBeInstanceOf(A);
  await container.close();
  expect(log).toEqual(['start', 'stop']);
});

test("another library's wrapper runs, above or below @Bean, and inside composeDecorators", async () => {
  const shout = (method) =>
    function (...args) {
      return method.apply(this, args).toUpperCase();
    };
  const Shout = (target, _, descriptor) =>
    descriptor ? { ...descriptor, value: shout(descriptor.value) } : shout(target);
  const LoudWord = composeDecorators(Bean({ provides: 'word' }), Shout);

  @Configuration()
  class Words {
    @Bean({ provides: 'word' }) static last() {
      return 'd';
    }
    @Shout @Bean({ provides: 'word' }) above() {
      return 'a';
    }
    @Bean({ provides: 'word' }) @Shout below() {
      return 'b';
    }
    @LoudWord() composed() {
      return 'c';
    }
  }

  expect((await createContainer({ beans: [Words] })).get(all('word'))).toEqual(['A', 'B', 'C', 'd']);
});

test("composeDecorators makes a team's own stereotype", () => {
  const DevService = composeDecorators(Component(), Profile('dev'));

  @DevService
  class Seeder {}

  expect([active({ beans: [Seeder] }), active({ beans: [Seeder], profiles: 'dev' })]).toEqual([[], ['seeder']]);
});

test('a subclass inherits dependencies, fields and hooks, but not conditions or rank', async () => {
  const log = [];

  @Component({ deps: ['a'], destroy: () => log.push('destroy') })
  @Primary
  @ConditionalOnProperty('off')
  class Base {
    @Inject('b') b;
    @Inject(optional('absent')) kept = 'initial';
    constructor(readonly a) {}
    @PostConstruct open() {
      log.push(`base ${this.a}${this.b}`);
    }
    @PreDestroy shut() {
      log.push('shut base');
    }
  }

  @Component()
  class Child extends Base {
    @PostConstruct ready() {
      log.push(`child ${this.kept}`);
    }
    @PreDestroy leave() {
      log.push('shut child');
    }
  }

  const container = await createContainer({ beans: [Base, Child, value('a'), value('b')] });
  expect(container.report.beans[1]).toMatchObject({ name: 'child', status: 'active', primary: false });
  await container.close();
  expect(log).toEqual(['base ab', 'child initial', 'shut child', 'shut base', 'destroy']);
});

test('a parameter with no key is an error, in a superclass too, unless the subclass supplies it', () => {
  interface Clock {}
  class Needy {
    constructor(readonly clock: Clock) {}
  }
  @Component()
  class Heir extends Needy {}
  @Component()
  class Supplier extends Needy {
    constructor() {
      super({});
    }
  }
  @Component()
  class Bus extends EventEmitter {}

  expect([Heir, Supplier, Bus].map((type) => problemCodes({ beans: [type] }))).toEqual([
    ['unknown-dependency'],
    [],
    [],
  ]);
});

test('a subclass inherits dependencies exactly when it has no constructor of its own', async () => {
  @Component({ deps: ['db'] })
  class Base {
    constructor(readonly db: string) {}
  }
  @Component()
  class Heir extends Base {
    text = '} constructor() {';
    nested() {
      return new (class extends Error {
        constructor() {
          super('nested');
        }
      })();
    }
  }
  @Component()
  class Optional extends Base {
    constructor(readonly retries: number = 3) {
      super('own');
    }
  }

  const container = await createContainer({ beans: [Heir, Optional, value('db')] });
  expect([container.get(Heir).db, { ...container.get(Optional) }]).toEqual(['db', { db: 'own', retries: 3 }]);
});

test('a component may have bean methods, under its own conditions', async () => {
  @Component()
  @ConditionalOnProperty('on')
  class App {
    @Value('on') on!: string;
    @Bean({ provides: 'echo' }) echo() {
      return this.on;
    }
  }

  expect((await createContainer({ beans: [App], properties: { on: 'yes' } })).get('echo')).toBe('yes');
  expect(planContainer({ beans: [App] }).explain(App)).toContain('property on is not set');
});

test('a component can be made by its own factory', async () => {
  @Component({ deps: ['a'], useFactory: async (a) => Object.assign(new Pool(), { a }) })
  class Pool {}

  expect({ ...(await createContainer({ beans: [Pool, value('a')] })).get(Pool) }).toEqual({ a: 'a' });
});

test('members of an undecorated class do not leak into the next class', () => {
  class Stray {
    @Inject('absent') field;
  }
  @Component()
  class Next {}

  expect([problemCodes({ beans: [Next] }), problemCodes({ beans: [Stray] })]).toEqual([
    [],
    ['undecorated-class', 'missing-bean'],
  ]);
});

test("a module's class with a condition but no stereotype is not passed over", () => {
  @Profile('dev')
  class Forgotten {}

  expect([describeSource(Forgotten)?.kind, problemCodes({ beans: [{ Forgotten }] })]).toEqual([
    'bean',
    ['undecorated-class'],
  ]);
});

test('a decorator in the wrong place, or without its brackets, says so', () => {
  const misuses = [
    () => {
      class A {
        @Component() method() {}
      }
      return A;
    },
    () => {
      class A {
        @Inject field;
      }
      return A;
    },
    () => {
      class A {
        @Bean({ provides: 'x' }) @ConditionalOnMissingBean method() {}
      }
      return A;
    },
  ];
  expect(misuses.map((misuse) => thrownBy(misuse).problems[0].message)).toEqual([
    '@Component cannot go on the method method.',
    '@Inject needs brackets.',
    '@ConditionalOnMissingBean needs brackets.',
  ]);
});

test('a decorator that Next compiled without experimentalDecorators names that setting', () => {
  // What Turbopack passes, with or without brackets.
  const descriptor = (parts) => Object.defineProperty(parts, Symbol.toStringTag, { value: 'Descriptor' });
  const ofClass = descriptor({ kind: 'class', elements: [] });
  const ofMember = descriptor({ kind: 'method', key: 'make', placement: 'prototype', descriptor: {} });
  const uses = [
    () => Component()(ofClass),
    () => Component(ofClass),
    () => Bean()(ofMember),
    () => PostConstruct(ofMember),
    () => Inject('a')(ofMember),
  ];
  for (const use of uses) expect(thrownBy(use).problems[0].cure).toContain('"experimentalDecorators": true');
});
