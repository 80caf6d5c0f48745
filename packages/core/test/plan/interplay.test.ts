// Features in combination.
import {
  all,
  autoConfiguration,
  Bean,
  bean,
  Component,
  configuration,
  createContainer,
  customizer,
  named,
  onBean,
  onMissingBean,
  onProperty,
  onSingleCandidate,
  Replaces,
  scopeValue,
} from '@adzuki/core';
import { describe, expect, test } from 'vitest';
import { active, problemCodes, value, warningCodes } from '../support.js';

const k = (name, options) => value(name, { provides: 'K', ...options });
const fake = (options) => bean({ useValue: 'fake', ...options });

describe('overrides', () => {
  test.each([{ name: 'smtp' }, { name: 'mine' }, { provides: 'K' }])(
    'win over a replacer, and revive nothing: %j',
    async (aim) => {
      const container = await createContainer({
        beans: [k('smtp'), k('mine', { replaces: 'smtp' })],
        overrides: [fake(aim)],
      });
      expect([container.get(all('K')), container.get(named('smtp'))]).toEqual([['fake'], 'fake']);
    },
  );

  test('by name rank as the best of the beans that share it', async () => {
    const beans = [k('f', { fallback: true, conditions: [onProperty('off')] }), k('f', { primary: true }), k('other')];
    expect((await createContainer({ beans, overrides: [fake({ name: 'f' })] })).get('K')).toBe('fake');
  });

  test('by name take one name from an earlier one by key', async () => {
    const container = await createContainer({
      beans: [k('a'), k('b')],
      overrides: [fake({ provides: 'K' }), fake({ name: 'a', useValue: 'later' })],
    });
    expect([container.get(named('a')), container.get(named('b'))]).toEqual(['later', 'fake']);
  });
});

describe('a component with bean methods', () => {
  @Component({ name: 'plugin' })
  class Plugin {
    @Bean({ provides: 'K' }) greeting() {
      return 'base';
    }
  }

  test('takes them with it when it is replaced', async () => {
    @Component()
    @Replaces('plugin')
    class Better extends Plugin {
      override greeting = () => 'better';
    }
    expect((await createContainer({ beans: [Plugin, Better] })).get(all('K'))).toEqual(['better']);
    expect(active({ beans: [Plugin, value('other', { replaces: 'plugin' })] })).toEqual(['plugin']);
  });

  test('has them called on its last override', async () => {
    const start = (...values) =>
      createContainer({ beans: [Plugin], overrides: values.map((useValue) => bean({ provides: Plugin, useValue })) });
    expect((await start({}, { greeting: () => 'fake' })).get('K')).toBe('fake');
    await expect(start({})).rejects.toThrow('stands in for Plugin has no method greeting');
  });
});

describe('a shared import', () => {
  const shared = configuration({ name: 'shared', beans: [k('k')] });
  const importer = (name, conditions, options) =>
    autoConfiguration({ name, conditions, imports: [shared], beans: [value(name)], ...options });

  test.each(['a', 'z'])('is seen by an importer while another, %s, brings it in anyway', (name) => {
    for (const condition of [onBean('K'), onSingleCandidate('K')]) {
      const autoConfigurations = [importer('m', [condition]), importer(name, [onProperty('on')])];
      expect([
        active({ autoConfigurations, properties: { on: true } }).includes('m'),
        active({ autoConfigurations }),
      ]).toEqual([true, []]);
    }
  });

  test('makes rivals of importers that yield to it', () => {
    const autoConfigurations = ['a', 'b'].map((name) => importer(name, [onMissingBean('K')]));
    expect([active({ autoConfigurations }), warningCodes({ autoConfigurations })]).toEqual([['k', 'a'], []]);
  });

  test("does not see a skipped importer's defaults", () => {
    const reader = configuration({ beans: [value('reader', { conditions: [onProperty('x')] })] });
    expect(
      active({
        beans: [reader],
        autoConfigurations: [importer('off', [onProperty('off')], { defaults: { x: 'on' }, imports: [reader] })],
      }),
    ).toEqual([]);
  });
});

test('importing an auto-configuration does not move it in the order', () => {
  const rival = (name, after) =>
    autoConfiguration({ name, after, beans: [k(name, { conditions: [onMissingBean()] })] });
  const y = rival('y', ['z']);
  expect(active({ autoConfigurations: [autoConfiguration({ name: 'a', imports: [y] }), y, rival('z', [])] })).toEqual([
    'z',
  ]);
});

test('a cycle of transients that holds a request bean gives both problems', () => {
  const made = (name, scope, ...deps) => bean({ provides: name, scope, deps, useFactory: () => name });
  const beans = [
    made('top', 'singleton', 'a'),
    made('a', 'transient', 'b', 'user'),
    made('b', 'transient', 'a'),
    scopeValue('user'),
  ];
  expect(problemCodes({ beans })).toEqual(['dependency-cycle', 'captive-bean']);
});

test("only passes over another bean's bad customizer", () => {
  expect(problemCodes({ beans: [value('a'), value('b'), customizer('b', () => {})], only: ['a'] })).toEqual([]);
});

test('options that were not awaited are an error', () => {
  expect(problemCodes(Promise.resolve({}))).toEqual(['invalid-option']);
});
