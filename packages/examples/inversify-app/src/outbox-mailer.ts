import { Mailer } from '@acme/mail';
import { injectable } from 'inversify';

@injectable()
export class OutboxMailer extends Mailer {
  private readonly outbox: string[] = [];

  async send(to: string, text: string): Promise<string> {
    return `outbox, place ${this.outbox.push(text)}: "${text}" to ${to}`;
  }
}
