import { Mailer } from '@acme/mail';
import { Component } from '@adzuki/core';

@Component()
export class QueueMailer extends Mailer {
  readonly queue: { to: string; text: string }[] = [];

  async send(to: string, text: string): Promise<string> {
    return `queue, place ${this.queue.push({ to, text })}: "${text}" to ${to}`;
  }
}
