import { Mailer } from '@acme/mail';
import { Component } from '@adzuki/core';

@Component({ deps: [Mailer] })
export class Signup {
  constructor(private readonly mailer: Mailer) {}

  register(address: string): Promise<string> {
    return this.mailer.send(address, 'Welcome!');
  }
}
