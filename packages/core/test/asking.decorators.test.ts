import {
  argument,
  Bean,
  bean,
  Component,
  Configuration,
  createContainer,
  createContainerSync,
  Customizer,
  factory,
  ifUnique,
  Inject,
  InjectionPoint,
  planContainer,
  token,
} from '@adzuki/core';
import { expect, test } from 'vitest';
import { problemCodes, value } from './support.js';

const Title = token('Title');

test.each([true, false])('fields take arguments, factories and points (generateCode: %s)', (generateCode) => {
  @Component({ scope: 'transient' })
  class Report {
    @Inject(argument(Title)) title = 'initial';
    @Inject(InjectionPoint) point;
  }
  @Component()
  class Reports {
    @Inject(factory(Report, Title)) make;
  }
  const { make } = createContainerSync({ beans: [Report, Reports], generateCode }).get(Reports);
  const point = { name: 'reports', type: Reports };
  for (let i = 0; i < 40; i++)
    expect([make(i), make(undefined)]).toEqual([
      { title: i, point },
      { title: undefined, point },
    ]);
});

test('a method takes arguments, and is known to be asynchronous', () => {
  @Configuration()
  class Reports {
    @Bean({ provides: 'now', scope: 'transient', deps: [argument(Title)] })
    now(title) {
      return [title];
    }
    @Bean({ provides: 'later', scope: 'transient' })
    async later() {}
  }
  expect(createContainerSync({ beans: [Reports] }).get(factory('now', Title))('a')).toEqual(['a']);
  const user = bean({ name: 'user', deps: [factory('later')], useFactory: (make) => make });
  expect(problemCodes({ beans: [Reports, user] })).toEqual(['async-bean']);
});

test("a method customizes every bean but its configuration and that one's needs", () => {
  const seen = [];
  @Component()
  class Tracer {}
  @Configuration({ deps: [Tracer] })
  class Tracing {
    @Bean({ provides: 'span' })
    span() {
      return {};
    }
    @Customizer(Object, { deps: [InjectionPoint] })
    trace(_instance, point) {
      seen.push(point.name);
    }
  }
  createContainerSync({ beans: [Tracer, Tracing] });
  expect(seen).toEqual(['span']);
});

test('ifUnique gives what get would, and otherwise undefined', async () => {
  const cache = (name, options) => value(name, { provides: 'cache', ...options });
  const user = bean({ provides: 'user', deps: [ifUnique('cache')], useFactory: (unique) => [unique] });
  const given = (beans, parent) => createContainerSync({ beans: [beans, user], parent }).get('user')[0];
  const parent = await createContainer({ beans: [cache('inherited')] });
  expect([given([]), given([cache('a')]), given([cache('a'), cache('b')])]).toEqual([undefined, 'a', undefined]);
  expect(given([cache('a'), cache('b', { primary: true })])).toBe('b');
  expect(given([cache('a'), cache('b', { fallback: true })])).toBe('a');
  expect([given([], parent), given([cache('a'), cache('b')], parent)]).toEqual(['inherited', undefined]);
  expect(planContainer({ beans: [cache('a'), cache('b'), user] }).explain('user')).toContain(
    'ifUnique(cache) = undefined',
  );
});
