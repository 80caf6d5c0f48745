import { Mailer } from '@acme/mail';
import { inject, injectable } from 'inversify';

@injectable()
export class Signup {
  constructor(@inject(Mailer) private readonly mailer: Mailer) {}

  register(address: string): Promise<string> {
    return this.mailer.send(address, 'Welcome!');
  }
}
