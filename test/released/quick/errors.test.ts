import {
  AdzukiError,
  autoConfiguration,
  bean,
  type Container,
  type ContainerOptions,
  createContainer,
  onProfile,
  property,
  scopeValue,
  token,
} from '@adzuki/core';
import { expect, test } from 'vitest';
import { failureOf, logger } from '../support.js';

const A = token<unknown>('A');
const B = token<unknown>('B');
const a = (options: object = {}) => bean({ provides: A, useFactory: () => ({}), ...options });
const b = (options: object = {}) => bean({ provides: B, useFactory: () => ({}), ...options });
const needsSize = () => a({ deps: [property('size', { type: 'number' })] });

test.each<[string, () => ContainerOptions]>([
  ['undecorated-class', () => ({ beans: [class Plain {}] })],
  ['unknown-option', () => ({ beans: [a({ lazzy: true })] })],
  ['invalid-option', () => ({ beans: [a({ scope: 'forever' })] })],
  ['invalid-key', () => ({ beans: [a({ deps: [undefined] })] })],
  ['missing-provides', () => ({ beans: [bean({ useFactory: () => 1 })] })],
  ['invalid-profile', () => ({ beans: [a({ conditions: [onProfile('a & b | c')] })] })],
  ['missing-bean', () => ({ beans: [a({ deps: [B] })] })],
  ['ambiguous-bean', () => ({ beans: [a({ deps: [B] }), b({ name: 'one' }), b({ name: 'two' })] })],
  ['dependency-cycle', () => ({ beans: [a({ deps: [B] }), b({ deps: [A] })] })],
  ['captive-bean', () => ({ beans: [a({ deps: [B] }), b({ scope: 'request' })] })],
  ['duplicate-name', () => ({ beans: [a({ name: 'same' }), b({ name: 'same' })] })],
  [
    'order-cycle',
    () => ({
      autoConfigurations: [autoConfiguration({ name: 'x', after: 'y' }), autoConfiguration({ name: 'y', after: 'x' })],
    }),
  ],
  ['unknown-exclusion', () => ({ exclude: ['nothing'] })],
  ['unknown-replacement', () => ({ beans: [a({ replaces: 'nothing' })] })],
  ['unmatched-override', () => ({ overrides: [a()] })],
  ['undefined-bean', () => ({ beans: [a({ useFactory: () => undefined })] })],
  ['missing-hook', () => ({ beans: [a({ init: 'open' })] })],
  ['start-timeout', () => ({ beans: [a({ useFactory: () => new Promise(() => {}) })], startTimeout: 10 })],
  ['missing-property', () => ({ beans: [needsSize()] })],
  ['invalid-property', () => ({ beans: [needsSize()], properties: { size: '1,5' } })],
  ['unresolved-placeholder', () => ({ beans: [needsSize()], properties: { size: '${unset}' } })],
  ['placeholder-cycle', () => ({ beans: [needsSize()], properties: { size: '${x}', x: '${y}', y: '${x}' } })],
])('a start fails with %s', async (code, options) => {
  const error = await failureOf(() => createContainer({ logger, ...options() }));
  expect(error).toBeInstanceOf(AdzukiError);
  expect(error).toMatchObject({ code });
});

test.each<[string, ContainerOptions['beans'], (container: Container) => unknown]>([
  ['missing-bean', [], (container) => container.get(A)],
  ['async-bean', [a({ lazy: true, useFactory: async () => ({}) })], (container) => container.get(A)],
  ['no-scope', [a({ scope: 'request' })], (container) => container.get(A)],
  ['missing-scope-value', [scopeValue(A)], (container) => container.createScope().get(A)],
  ['undeclared-scope-value', [], (container) => container.createScope([[A, 1]])],
  ['dispose-failed', [a({ destroy: () => Promise.reject(new Error('stuck')) })], (container) => container.close()],
  ['container-closed', [a()], (container) => container.close().then(() => container.get(A))],
])('a started container fails with %s', async (code, beans, use) => {
  const container = await createContainer({ beans, logger });
  expect(await failureOf(() => use(container))).toMatchObject({ code });
});

test('one error has all the problems, the report and explanations', async () => {
  const beans = [
    a({ name: 'asker', deps: [B, property('size')] }),
    b({ name: 'devOnly', conditions: [onProfile('dev')] }),
  ];
  const error = (await failureOf(() => createContainer({ beans, logger }))) as AdzukiError;
  expect(error.problems.map(({ code }) => code).sort()).toEqual(['missing-bean', 'missing-property']);
  expect(error.code).toBe(error.problems[0].code);
  expect(error.report?.beans).toContainEqual(expect.objectContaining({ name: 'devOnly', status: 'skipped' }));
  expect(error.explain(B)).toContain('devOnly');
});

test("a library's own AdzukiError keeps its code and cause", () => {
  const cause = new Error('refused');
  expect(new AdzukiError([{ code: 'acme-failed', message: 'It failed.', cause }])).toMatchObject({
    code: 'acme-failed',
    cause,
  });
});
