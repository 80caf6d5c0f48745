import { Mailer } from '@acme/mail';
import { testContainer } from '@adzuki/testing/jest';
import { expect, test } from '@jest/globals';
import app from '../dist/app.js';
import { Signup } from '../dist/signup.js';

test('signing up sends a welcome', () =>
  testContainer(app)
    .mock(Mailer, { send: async () => 'receipt' })
    .run(async (container) => {
      expect(await container.get(Signup).register('reader@example.com')).toBe('receipt');
      expect(container.mocked(Mailer).send).toHaveBeenCalledWith('reader@example.com', 'Welcome!');
    }));

test('production sends by SMTP', async () => {
  const plan = await testContainer(app).withProfiles('prod').plan();
  expect(plan).toHaveActiveBean('smtpMailer');
  expect(() => expect(plan).toHaveActiveBean('consoleMailer')).toThrow('steps aside for smtpMailer');
});
