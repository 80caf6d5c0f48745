// Whole messages are pinned in messages/. Read a changed one as a user would before accepting it.
import {
  AdzukiError,
  autoConfiguration,
  Bean,
  bean,
  Component,
  ConditionalOnMissingBean,
  configuration,
  Configuration,
  createContainer,
  customizer,
  formatReport,
  named,
  onBean,
  onExpression,
  onMissingBean,
  onProfile,
  onProperty,
  optional,
  planContainer,
  property,
  provider,
  ref,
  select,
  token,
} from '@adzuki/core';
import { expect, test } from 'vitest';
import { rejectionOf, value } from './support.js';

abstract class Mailer {}
const needs = (name, deps, options) => bean({ name, provides: name, deps, useFactory: () => name, ...options });

const cases = {
  'graph-faults': () => ({
    beans: [
      needs('checkout', ['cart', Mailer]),
      needs('cart', ['prices', 'Store']),
      needs('prices', ['cart']),
      needs('audit', ['formatter', Mailer]),
      needs('formatter', ['user'], { scope: 'transient' }),
      needs('user', [], { scope: 'request' }),
      value('disk', { provides: 'Store' }),
      value('memory', { provides: 'Store' }),
    ],
  }),

  hints: () => {
    @Component()
    class Unlisted {}
    @Component()
    class QueueMailer {}
    const beans = [
      value('clock', { provides: token('Clock') }),
      value('replica', { provides: 'Database', qualifiedOnly: true }),
      QueueMailer,
    ];
    return { beans: [...beans, needs('app', [token('Clock'), Unlisted, Mailer, 'Database', named('replcia')])] };
  },

  'bad-definitions': () => {
    class Plain {}
    @Component()
    class NoDeps {
      constructor(readonly mailer: Mailer) {}
    }
    @Component()
    @ConditionalOnMissingBean()
    class Unclear extends Mailer {}
    @Configuration()
    class Keyless {
      @Bean() mailer() {}
    }
    return {
      bean: [],
      beans: [
        Plain,
        undefined,
        { provides: Mailer, useValue: 1 },
        NoDeps,
        Unclear,
        Keyless,
        bean({ provide: Mailer, name: 'typo', useValue: 1 }),
        bean({ name: 'scoped', scope: 'prototype', useFactory: () => 1 }),
        bean({ name: 'nothing' }),
        bean({ name: 'cyclic', provides: undefined, useValue: 1 }),
        needs('holes', [optional(undefined), () => Mailer, ref(() => JSON.parse('{}').a.b)]),
        value('conditional', { conditions: [onProfile('a & b | c'), onMissingBean(undefined), () => true] }),
      ],
    };
  },

  properties: () => ({
    properties: { 'mail.hots': 'h', port: '80a', url: 'http://${host}', enabled: 'ture' },
    beans: [
      needs('mailer', [property('mail.host'), property('port', { type: 'number' }), provider(property('url'))]),
      value('metrics', { conditions: [onProperty('enabled', { havingValue: true })] }),
      needs('dashboard', ['metrics']),
      value('odd', { conditions: [onExpression('odd', () => JSON.parse('null').x)] }),
      select(() => {
        throw new Error('no choice');
      }),
    ],
  }),

  'auto-configurations': () => ({
    autoConfigurations: [
      autoConfiguration({ name: 'acme.a', after: 'acme.b' }),
      autoConfiguration({ name: 'acme.b', after: 'acme.c' }),
      autoConfiguration({ name: 'acme.c' }),
      autoConfiguration({ name: 'acme.d', after: 'acme.a', before: 'acme.c' }),
      { package: '@acme/mail', autoConfiguration: autoConfiguration({ name: 'acme.mail' }) },
      { package: '@acme/mail', autoConfiguration: autoConfiguration({ name: 'acme.mail' }) },
      autoConfiguration({ name: 'acme.cache', conditions: [onBean('user')], defaults: { 'cache.on': true } }),
      Mailer,
    ],
    beans: [value('user'), value('warmer', { conditions: [onProperty('cache.on')] })],
    exclude: ['acme.mial'],
  }),

  'overrides-and-replacers': () => ({
    beans: [
      value('smtp', { provides: [Mailer, 'Transport'] }),
      needs('health', ['Transport']),
      value('clock'),
      value('fast', { replaces: 'clock' }),
      value('slow', { replaces: 'clock' }),
      value('plugin', { replaces: 'helth' }),
      value('settings'),
      value('settings'),
      customizer('health', () => {}),
      value('limits'),
      customizer('limits', function raiseLimits() {}),
    ],
    overrides: [bean({ provides: Mailer, useValue: {} }), bean({ provides: 'clokc', useValue: {} })],
  }),

  'failed-start': () => ({
    beans: [
      needs('api', ['pool', 'database']),
      needs('pool', [], { destroy: () => Promise.reject(new Error('still draining')) }),
      needs('database', [], { useFactory: () => Promise.reject(new Error('connection refused')) }),
    ],
  }),

  'start-timeout': () => ({
    beans: [needs('api', ['database']), needs('database', [], { init: () => new Promise(() => {}) })],
    startTimeout: 5,
  }),
};

test.each(Object.keys(cases))('%s', async (name) => {
  const error = await rejectionOf(createContainer(cases[name]()));
  expect(error).toBeInstanceOf(AdzukiError);
  await expect(`${error.message}\n`).toMatchFileSnapshot(`messages/${name}.txt`);
});

test('report and explain', async () => {
  class QueueMailer {}
  const mailer = (name, ...conditions) =>
    value(name, { provides: Mailer, conditions: [...conditions, onMissingBean()] });
  const plan = planContainer({
    properties: { 'mail.host': 'localhost' },
    exclude: ['acme.metrics'],
    beans: [
      bean({ useClass: QueueMailer }),
      customizer(
        Mailer,
        function addFooter(it) {
          return it;
        },
        { replace: true },
      ),
    ],
    autoConfigurations: [
      autoConfiguration({
        name: 'acme.mail',
        beans: [mailer('smtpMailer', onProperty('mail.host')), mailer('consoleMailer')],
      }),
      autoConfiguration({ name: 'acme.metrics', beans: [value('metrics')] }),
      autoConfiguration({
        name: 'acme.web',
        conditions: [onProfile('web')],
        imports: [configuration({ name: 'routes', beans: [value('router')] })],
      }),
    ],
  });
  const text = [
    formatReport(plan.report),
    ...[Mailer, 'router', 'metrics', 'acme.web', 'consoleMailer', named('router'), 'smtpMailr'].map((subject) =>
      plan.explain(subject),
    ),
  ];
  await expect(`${text.join('\n\n---\n\n')}\n`).toMatchFileSnapshot('messages/report.txt');
});

test.each([
  null,
  7,
  [],
  { beans: Mailer },
  { properties: 'a=b' },
  { properties: { when: new Date() } },
  { profiles: 'a,b' },
  { logger: {} },
  { parent: {} },
  { overrides: [configuration({})] },
  { beans: [bean(), configuration(null), customizer(), select()] },
  { autoConfigurations: [undefined, autoConfiguration({ after: undefined })] },
  { exclude: [undefined] },
  { only: [3] },
])('bad input from JavaScript is our error (%#)', async (options) => {
  expect(await rejectionOf(createContainer(options))).toBeInstanceOf(AdzukiError);
});
