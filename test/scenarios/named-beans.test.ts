import {
  allByName,
  AutoConfiguration,
  Bean,
  bean,
  Component,
  ConditionalOnBean,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  Configuration,
  createContainer,
  named,
  Replaces,
} from '@adzuki/core';
import { describe, expect, test } from 'vitest';
import { permutations } from './support.js';

class Flow {
  constructor(readonly kind: string) {}
}
class ConnectionFactory {}

const hundredFlows = Array.from({ length: 100 }, (_, i) =>
  bean({ name: `flow${i}`, provides: Flow, useValue: new Flow(`${i}`) }),
);

describe('two methods share the name outgoingFlow', () => {
  @Configuration()
  class RealFirst {
    @Bean({ name: 'outgoingFlow', provides: Flow })
    @ConditionalOnBean(ConnectionFactory)
    @ConditionalOnProperty('jms.destination')
    real() {
      return new Flow('real');
    }

    @Bean({ name: 'outgoingFlow', provides: Flow })
    @ConditionalOnMissingBean({ name: 'outgoingFlow' })
    noOp() {
      return new Flow('no-op');
    }
  }

  @Configuration()
  class NoOpFirst {
    @ConditionalOnMissingBean({ name: 'outgoingFlow' })
    @Bean({ name: 'outgoingFlow', provides: Flow })
    noOp() {
      return new Flow('no-op');
    }

    @ConditionalOnProperty('jms.destination')
    @ConditionalOnBean(ConnectionFactory)
    @Bean({ name: 'outgoingFlow', provides: Flow })
    real() {
      return new Flow('real');
    }
  }

  @AutoConfiguration({ name: 'jms' })
  class Jms {
    @Bean({ provides: ConnectionFactory })
    @ConditionalOnMissingBean()
    connectionFactory() {
      return new ConnectionFactory();
    }
  }

  test.each([
    [true, true, 'real'],
    [true, false, 'no-op'],
    [false, true, 'no-op'],
    [false, false, 'no-op'],
  ])('with a factory %s and a destination %s, only the %s one is there', async (hasFactory, hasDestination, kind) => {
    const properties = hasDestination ? { 'jms.destination': 'orders' } : {};
    for (const flows of [RealFirst, NoOpFirst]) {
      for (const factory of hasFactory ? [Jms, bean({ useClass: ConnectionFactory })] : [[]]) {
        for (const beans of permutations([flows, factory, hundredFlows])) {
          const container = await createContainer({ beans, properties });
          expect(container.get(named(Flow, 'outgoingFlow')).kind).toBe(kind);
          expect(container.get(allByName(Flow)).size).toBe(101);
        }
      }
    }
  });
});

test('a plug-in replaces one named bean; the others stay, and the replaced one is never built', async () => {
  const built = [];
  const flow = (name) => bean({ name, provides: Flow, useFactory: () => (built.push(name), new Flow(name)) });

  @Component()
  @Replaces('billing')
  class PluginFlow extends Flow {
    constructor() {
      super('plug-in');
    }
  }

  const container = await createContainer({ beans: [flow('orders'), flow('billing'), flow('audit'), PluginFlow] });

  const kinds = [...container.get(allByName(Flow))].map(([name, { kind }]) => `${name}: ${kind}`);
  expect(kinds).toEqual(['orders: orders', 'audit: audit', 'billing: plug-in']);
  expect(built).toEqual(['orders', 'audit']);
});
