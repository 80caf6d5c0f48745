import { Mailer } from '@acme/mail';
import { Injectable, Module } from '@nestjs/common';

@Injectable()
class DryRunMailer extends Mailer {
  async send(to: string, text: string): Promise<string> {
    return `dry run: "${text}" would go to ${to}`;
  }
}

/** Wherever the app imports this, the library's mailers step aside. */
@Module({ providers: [{ provide: Mailer, useClass: DryRunMailer }], exports: [Mailer] })
export class DryRunModule {}
