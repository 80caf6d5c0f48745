import { AutoConfiguration, Bean, ConditionalOnMissingBean, ConditionalOnProperty, property } from '@adzuki/core';
import { ConsoleMailer, Mailer, SmtpMailer } from './mailer.js';

@AutoConfiguration({ name: 'acme.mail', defaults: { 'mail.from': 'noreply@example.com' } })
export class MailAutoConfiguration {
  @Bean({ provides: Mailer, deps: [property('mail.host'), property('mail.from')] })
  @ConditionalOnProperty('mail.host')
  @ConditionalOnMissingBean()
  smtpMailer(host: string, from: string): Mailer {
    return new SmtpMailer(host, from);
  }

  @Bean({ provides: Mailer })
  @ConditionalOnMissingBean()
  consoleMailer(): Mailer {
    return new ConsoleMailer();
  }
}
