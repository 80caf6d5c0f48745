import { MailAutoConfiguration, Mailer } from '@acme/mail';
import { type ContainerOptions, createContainer, formatReport } from '@adzuki/core';
import { QueueMailer } from './queue-mailer.js';
import { Signup } from './signup.js';

async function show(title: string, options: ContainerOptions, withReport = false): Promise<void> {
  await using container = await createContainer({ autoConfigurations: [MailAutoConfiguration], ...options });
  console.log(`\n== ${title}\n\n${await container.get(Signup).register('reader@example.com')}`);
  if (withReport) console.log(`\n== Why\n\n${container.explain(Mailer)}\n\n${formatReport(container.report)}`);
}

const properties = { 'mail.host': 'mail.example.com' };
await show("The library's default", { beans: [Signup] });
await show('A property switches it', { beans: [Signup], properties });
await show("The app's own bean displaces both", { beans: [Signup, QueueMailer], properties }, true);
