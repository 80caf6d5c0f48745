import { bean, createContainer, customizer, InjectionPoint, planContainer, provider, scopeValue } from '@adzuki/core';
import { expect, test } from 'vitest';
import { problemCodes, recordingLogger, value } from '../support.js';

const made = (name, deps = [], options) =>
  bean({ name, provides: name, deps, useFactory: () => ({ name }), ...options });

function watcher(deps = [], options) {
  const seen = [];
  const see = (_, point, ...taken) => {
    for (const each of taken) if (typeof each === 'function') each();
    seen.push(point.name);
  };
  return [seen, customizer(Object, see, { deps: [InjectionPoint, ...deps], ...options })];
}

test('a customizer of Object runs on what the container makes, and on nothing else', async () => {
  const [seen, watch] = watcher();
  const logger = recordingLogger();
  const container = await createContainer({
    logger,
    parent: await createContainer({ beans: [made('inherited')] }),
    beans: [
      watch,
      ['singleton', 'transient', 'request'].map((scope) => made(scope, [], { scope })),
      made('hidden', [], { qualifiedOnly: true }),
      made('empty', [], { useFactory: () => null }),
      value('value', { useValue: {} }),
      scopeValue('given'),
      made('mocked'),
      ['singleton', 'value', 'inherited'].map((key) => made(`alias of ${key}`, [key], { useFactory: (lent) => lent })),
    ],
    overrides: [bean({ provides: 'mocked', useValue: {} })],
  });
  const scope = container.createScope([['given', {}]]);
  for (const key of ['transient', 'request', 'given', 'mocked']) scope.get(key);
  expect([seen, logger.lines]).toEqual([['singleton', 'hidden', 'transient', 'request'], []]);
});

test.each([(key) => key, provider])(
  'each passes over the beans that it needs, and over no other (%#)',
  async (form) => {
    const [traced, trace] = watcher([form('tracer')]);
    const [scheduled, schedule] = watcher([form('scheduler')]);
    const [counted, count] = watcher();
    const beans = [
      made('app'),
      made('tracer', ['exporter']),
      made('exporter'),
      made('scheduler'),
      trace,
      schedule,
      count,
    ];
    const container = await createContainer({ beans });
    expect([traced.sort(), scheduled]).toEqual([['app', 'scheduler'], ['app']]);
    expect(counted.sort()).toEqual(['app', 'exporter', 'scheduler', 'tracer']);
    expect(container.explain('exporter')).toContain('Not customized by see and see');
  },
);

test('it takes its place among the customizers of a key, also under the option only', async () => {
  const append = (key, order) =>
    customizer(key, (text, mark) => text + mark + order, { order, replace: true, deps: ['-'] });
  const beans = [
    made('text', [], { useFactory: () => '' }),
    value('-'),
    append('text', 3),
    append(Object, 2),
    append('text', 1),
  ];
  expect((await createContainer({ beans, only: ['text'] })).get('text')).toBe('-1-2-3');
});

test('its dependencies are checked once, and a true cycle is still one', () => {
  const { problems } = planContainer({ beans: [made('a'), made('b'), watcher(['tracer'])[1]] });
  expect(problems.map(({ details }) => details['Needed by'])).toEqual([['see, parameter 3']]);
  expect(problemCodes({ beans: [made('a', ['b']), made('b', ['a']), watcher(['a'])[1]] })).toEqual([
    'dependency-cycle',
  ]);
});

test('what it takes does not hide that a bean forgot to provide that', async () => {
  class Tracer {
    trace() {}
  }
  class MyTracer {
    trace() {}
  }
  const logger = recordingLogger();
  const beans = [bean({ useClass: Tracer, fallback: true }), bean({ useClass: MyTracer }), watcher([Tracer])[1]];
  await createContainer({ beans, logger });
  expect(logger.lines).toEqual([expect.stringContaining('myTracer has every method of the default')]);
});
