import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Mailer } from '@acme/mail';
import { testContainer } from '@adzuki/testing/node';
import app from '../dist/app.js';
import { Signup } from '../dist/signup.js';

await test('signing up sends a welcome', () =>
  testContainer(app)
    .override(Mailer, { send: async () => 'receipt' })
    .spy(Mailer)
    .run(async (container) => {
      assert.equal(await container.get(Signup).register('reader@example.com'), 'receipt');
      assert.deepEqual(container.mocked(Mailer).send.mock.calls[0].arguments, ['reader@example.com', 'Welcome!']);
    }));
