/** Sends mail. An abstract class is both the type and the key. */
export abstract class Mailer {
  /** Resolves to a receipt that says where the mail went. */
  abstract send(to: string, text: string): Promise<string>;
}

/** Stands in for a real transport: it opens no connection. */
export class SmtpMailer extends Mailer {
  constructor(
    private readonly host: string,
    private readonly from: string,
  ) {
    super();
  }

  async send(to: string, text: string): Promise<string> {
    return `smtp://${this.host}: "${text}" from ${this.from} to ${to}`;
  }
}

export class ConsoleMailer extends Mailer {
  async send(to: string, text: string): Promise<string> {
    return `console: "${text}" to ${to}`;
  }
}
