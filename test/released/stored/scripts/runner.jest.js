import { bean, onProfile, token } from '@adzuki/core';
import * as testing from '@adzuki/testing/jest';
import { expect, test } from '@jest/globals';

const Mailer = token('Mailer');
const shop = testing.testContainer({
  beans: [bean({ name: 'smtp', provides: Mailer, useValue: {}, conditions: [onProfile('prod')] })],
});

test('the values are exported', () => {
  for (const name of ['testContainer', 'useMockFunction']) expect(typeof testing[name]).toBe('function');
});

test("a mock's methods are Jest's", () =>
  shop.mock(Mailer).run((container) => {
    container.get(Mailer).send('reader');
    expect(container.mocked(Mailer).send).toHaveBeenCalledWith('reader');
  }));

test('the matchers are installed', () => {
  expect(shop.plan()).toHaveSkippedBean('smtp');
  expect(shop.withProfiles('prod').plan()).toHaveActiveBean(Mailer);
});
