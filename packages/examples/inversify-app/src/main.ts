// Run it as it is for the library's mailer, and with --outbox for the app's own.
import { MailAutoConfiguration, Mailer } from '@acme/mail';
import { autoConfigure } from '@adzuki/inversify';
import { Container } from 'inversify';
import { OutboxMailer } from './outbox-mailer.js';
import { Signup } from './signup.js';

const container = new Container();
container.bind(Signup).toSelf();
if (process.argv.includes('--outbox')) container.bind(Mailer).to(OutboxMailer).inSingletonScope();

await using defaults = await autoConfigure(container, { autoConfigurations: [MailAutoConfiguration] });

console.log(await container.get(Signup).register('reader@example.com'));
console.log(defaults.explain(Mailer));
