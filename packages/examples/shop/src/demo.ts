import { Mailer } from '@acme/mail';
import { type AppOptions, extendApp, run } from '@adzuki/boot';
import { formatReport } from '@adzuki/core';
import app from './app.js';
import { QueueMailer } from './queue-mailer.js';
import { Signup } from './signup.js';

async function show(title: string, more: AppOptions, withReport = false): Promise<void> {
  await using container = await run(extendApp(app, more));
  console.log(`\n== ${title}\n\n${await container.get(Signup).register('reader@example.com')}`);
  if (withReport) console.log(`\n== Why\n\n${container.explain(Mailer)}\n\n${formatReport(container.report)}`);
}

await show("The library's default, found by discovery", {});
await show('A property switches it: application.yaml sets mail.host for the profile prod', { profiles: 'prod' });
await show("The app's own bean displaces both", { profiles: 'prod', beans: [QueueMailer] }, true);
