import {
  Bean,
  Component,
  ConditionalOnMissingBean,
  Configuration,
  createContainer,
  Environment,
  Inject,
  named,
  planContainer,
  Value,
} from '@adzuki/core';
import { expect, test } from 'vitest';
import { value } from './support.js';

abstract class Mailer {}
class Clock {}

test('deps and provides may be left out', async () => {
  @Configuration()
  class Defaults {
    @Bean
    @ConditionalOnMissingBean()
    mailer(environment: Environment, @Value('port') port: number): Mailer {
      return { profiles: environment.profiles, port };
    }
  }

  @Component()
  class Signup {
    @Inject() again!: Mailer;
    constructor(
      readonly mailer: Mailer,
      @Inject(named('a')) readonly a: string,
      readonly retries: number = 3,
      readonly clock: Clock = 'own clock',
    ) {}
  }

  const container = await createContainer({ beans: [Defaults, Signup, value('a')], properties: { port: 25 } });
  const mailer = { profiles: ['default'], port: 25 };
  expect({ ...container.get(Signup) }).toEqual({ mailer, again: mailer, a: 'a', retries: 3, clock: 'own clock' });
});

test('an interface or a promise is no key', () => {
  interface Store {}

  @Component()
  class Orders {
    constructor(readonly store: Store) {}
  }

  @Configuration()
  class Stores {
    @Bean() plain(): Store {
      return {};
    }
    @Bean() async later(): Promise<Mailer> {
      return {};
    }
  }

  expect(planContainer({ beans: [Orders, Stores] }).problems.map(({ message }) => message)).toEqual([
    'Stores.plain provides no key: its return type is not a class.',
    'Stores.later provides no key: the type inside a promise is not emitted.',
    'Parameter 1 of the constructor of Orders has no key: its emitted type is Object, which stands for an interface, a union, a type-only import or a plain value.',
  ]);
});
