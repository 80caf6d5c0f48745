// Run it as it is for the library's mailer, with --mail.host=... for its other one, and with --dry-run for the app's own.
import 'reflect-metadata';
import { Mailer } from '@acme/mail';
import { prepareApp } from '@adzuki/boot';
import { autoConfigure, keyOf } from '@adzuki/tsyringe';
import { container } from 'tsyringe';
import { DryRunMailer } from './dry-run-mailer.js';
import { Invoices } from './invoices.js';

if (process.argv.includes('--dry-run')) container.registerSingleton(keyOf(Mailer), DryRunMailer);

// Nothing names the library's auto-configuration: prepareApp finds it through package.json.
await using defaults = await autoConfigure(container, await prepareApp());

console.log(await container.resolve(Invoices).remind('reader@example.com', 7));
console.log(defaults.explain(Mailer));
