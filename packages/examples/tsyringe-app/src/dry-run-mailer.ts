import { Mailer } from '@acme/mail';
import { injectable } from 'tsyringe';

@injectable()
export class DryRunMailer extends Mailer {
  async send(to: string, text: string): Promise<string> {
    return `dry run: "${text}" would go to ${to}`;
  }
}
