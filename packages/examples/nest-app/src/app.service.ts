import { Mailer } from '@acme/mail';
import { Injectable } from '@nestjs/common';

@Injectable()
export class AppService {
  constructor(private readonly mailer: Mailer) {}

  remind(invoice: number): Promise<string> {
    return this.mailer.send('reader@example.com', `Invoice ${invoice} is due.`);
  }
}
