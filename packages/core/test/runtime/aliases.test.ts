import {
  alias,
  all,
  autoConfiguration,
  bean,
  createContainer,
  createContainerSync,
  customizer,
  InjectionPoint,
  named,
  onMissingBean,
  onProfile,
  onSingleCandidate,
  provider,
} from '@adzuki/core';
import { expect, test } from 'vitest';
import { problemCodes, value } from '../support.js';

test('two lists hold the same beans in opposite orders', () => {
  const beans = [
    value('a'),
    value('b'),
    alias('before', 'a', { order: 1 }),
    alias('before', 'b', { order: 2 }),
    alias('after', 'a', { order: 2 }),
    alias('after', named('b'), { order: 1 }),
  ];
  const container = createContainerSync({ beans });
  expect([container.get(all('before')), container.get(all('after'))]).toEqual([
    ['a', 'b'],
    ['b', 'a'],
  ]);
});

test.each(['singleton', 'request', 'transient'])('it is a %s like its bean, and nothing runs twice', async (scope) => {
  const counts = { made: 0, init: 0, customized: 0, destroyed: 0 };
  const beans = [
    bean({
      provides: 'real',
      scope,
      useFactory: () => ({ serial: ++counts.made }),
      init: () => counts.init++,
      destroy: () => counts.destroyed++,
    }),
    alias('second', 'first'),
    alias('first', 'real'),
    customizer(Object, () => counts.customized++),
  ];
  const container = await createContainer({ beans });
  for (let i = 0; i < 40; i++) {
    await using request = container.createScope();
    expect(request.get('second') === request.get('real')).toBe(scope !== 'transient');
  }
  expect(container.report.beans.map((each) => each.scope)).toEqual([scope, scope, scope]);
  await container.close();
  const made = { singleton: 1, request: 40, transient: 80 }[scope];
  expect(counts).toEqual({ made, init: made, customized: made, destroyed: made });
});

test('a transient behind it is made for the bean that holds the alias, cold and hot', () => {
  const beans = [
    bean({
      provides: 'real',
      scope: 'transient',
      deps: [InjectionPoint],
      useFactory: (point) => point?.name ?? 'none',
    }),
    alias('other', 'real'),
    bean({
      provides: 'holder',
      scope: 'transient',
      deps: ['other', provider('other')],
      useFactory: (one, next) => [one, next()],
    }),
  ];
  const container = createContainerSync({ beans });
  for (let i = 0; i < 40; i++)
    expect([container.get('holder'), container.get('other')]).toEqual([['holder', 'holder'], 'none']);
});

test('it leaves a lazy bean unbuilt, and waits for an async one', async () => {
  let made = 0;
  const beans = [bean({ provides: 'real', lazy: true, useFactory: async () => ++made }), alias('other', 'real')];
  const container = await createContainer({ beans });
  expect([made, await container.getAsync('other')]).toEqual([0, 1]);
});

test('a default steps aside for it, and it follows an override of its bean', () => {
  const library = autoConfiguration({ name: 'library', beans: [value('users', { conditions: [onMissingBean()] })] });
  const options = { beans: [value('repository'), alias('users', 'repository')], autoConfigurations: [library] };
  expect(createContainerSync(options).get('users')).toBe('repository');
  const overrides = [bean({ provides: 'repository', useValue: 'fake' })];
  expect(createContainerSync({ ...options, overrides }).get('users')).toBe('fake');
});

test.each([[[]], [['on']]])(
  'a condition sees one bean, whether or not an alias repeats it (profiles: %j)',
  (profiles) => {
    const beans = [
      bean({ provides: ['key', 'real'], useValue: 1 }),
      alias('key', 'real', { conditions: [onProfile('on')] }),
      value('user', { conditions: [onSingleCandidate('key')] }),
    ];
    const container = createContainerSync({ beans, profiles });
    expect([container.get('user'), container.get(all('key'))]).toEqual(['user', [1]]);
  },
);

test('a missing target, a loop, a captive and a wrong option are found before the start', () => {
  const request = bean({ provides: 'real', scope: 'request', useFactory: () => 1 });
  const user = bean({ name: 'user', deps: ['other'], useFactory: () => 1 });
  expect(problemCodes({ beans: [alias('a', 'b')] })).toEqual(['missing-bean']);
  expect(problemCodes({ beans: [alias('a', 'b'), alias('b', 'a')] })).toEqual(['dependency-cycle']);
  expect(problemCodes({ beans: [request, alias('other', 'real'), user] })).toEqual(['captive-bean']);
  expect(problemCodes({ beans: [value('b'), alias('a', 'b', { scope: 'request' })] })).toEqual(['unknown-option']);
});
