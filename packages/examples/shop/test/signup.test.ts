import { Mailer } from '@acme/mail';
import { testContainer } from '@adzuki/testing/vitest';
import { expect, test } from 'vitest';
import app from '../dist/app.js';
import { Signup } from '../dist/signup.js';

test('signing up sends a welcome', async () => {
  await using container = await testContainer(app).mock(Mailer).start();
  await container.get(Signup).register('reader@example.com');
  expect(container.mocked(Mailer).send).toHaveBeenCalledWith('reader@example.com', 'Welcome!');
});

test('signing up returns the receipt', async () => {
  await using container = await testContainer(app)
    .override(Mailer, { send: async () => 'receipt' })
    .start();
  expect(await container.get(Signup).register('reader@example.com')).toBe('receipt');
});

test('production sends by SMTP', async () => {
  expect(await testContainer(app).plan()).toHaveSkippedBean('smtpMailer', 'mail.host is not set');
  expect(await testContainer(app).withProfiles('prod').plan()).toHaveActiveBean('smtpMailer');
});
