import {
  AutoConfiguration,
  Bean,
  Component,
  ConditionalOnBean,
  ConditionalOnProperty,
  createContainer,
  formatReport,
} from '@adzuki/core';
import { expect, test } from 'vitest';

abstract class Mailer {}
class SmtpTransport {}

@AutoConfiguration({ name: 'acme.mail' })
class Mail {
  @Bean({ provides: SmtpTransport })
  @ConditionalOnProperty('mail.host')
  smtpTransport() {
    return new SmtpTransport();
  }

  @Bean({ provides: Mailer })
  @ConditionalOnBean(SmtpTransport)
  smtpMailer() {
    return {};
  }
}

@Component({ deps: [Mailer] })
class Signup {
  constructor(readonly mailer: Mailer) {}
}

@Component({ deps: [Signup] })
class Checkout {
  constructor(readonly signup: Signup) {}
}

const options = { beans: [Checkout, Signup], autoConfigurations: [{ autoConfiguration: Mail, package: '@acme/mail' }] };

test('a failed start follows the chain of conditions to the root cause', async () => {
  const error = await createContainer(options).catch((thrown) => thrown);

  expect(error.message).toBe(`Adzuki cannot start: 1 problem.

1) No bean provides Mailer. [missing-bean]

   Needed by   checkout -> signup (constructor parameter 1)
   Considered  smtpMailer, from acme.mail (@acme/mail): skipped
                 needs a bean SmtpTransport
                   smtpTransport: skipped, property mail.host is not set

   Set mail.host (or MAIL_HOST), or declare a bean that provides Mailer.`);
  expect(error.explain(Mailer)).toContain('smtpTransport: skipped, property mail.host is not set');
  expect(formatReport(error.report)).toContain('- property mail.host is not set [onProperty]');
});

test('explain says why a bean is there', async () => {
  const container = await createContainer({ ...options, properties: { 'mail.host': 'localhost' } });

  expect(container.explain(Mailer)).toBe(`Mailer is provided by smtpMailer.

  smtpMailer, from acme.mail (@acme/mail): active
    found a bean SmtpTransport: smtpTransport

To use your own, declare a bean with @Replaces('smtpMailer').`);
  expect(JSON.parse(JSON.stringify(container.report))).toEqual(container.report);
});
