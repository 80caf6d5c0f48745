import { bean, token } from '@adzuki/core';
import { useMockFunction } from '@adzuki/testing';
import { testContainer } from '@adzuki/testing/node';
import { expect, test, vi } from 'vitest';

const Mailer = token<{ send(to: string): void }>('Mailer');

test("mocks are node:test's, until useMockFunction gives others", async () => {
  const shop = testContainer({ beans: [bean({ provides: Mailer, useValue: { send() {} } })] }).mock(Mailer);
  const recordedCalls = () =>
    shop.run((container) => {
      container.get(Mailer).send('reader');
      return container.mocked(Mailer).send.mock.calls;
    });
  expect(await recordedCalls()).toMatchObject([{ arguments: ['reader'] }]);
  useMockFunction((implementation) => vi.fn(implementation));
  expect(await recordedCalls()).toEqual([['reader']]);
});
