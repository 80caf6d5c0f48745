import { Mailer } from '@acme/mail';
import { singleton } from 'tsyringe';

@singleton()
export class Invoices {
  constructor(private readonly mailer: Mailer) {}

  remind(address: string, invoice: number): Promise<string> {
    return this.mailer.send(address, `Invoice ${invoice} is due.`);
  }
}
