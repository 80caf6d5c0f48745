// Runs with standard decorators, legacy ones, and legacy ones with metadata.
import {
  ConditionalOnCloudPlatform,
  ConditionalOnMissingPackage,
  ConditionalOnNotWebApplication,
  ConditionalOnPackage,
  ConditionalOnResource,
  ConditionalOnRuntime,
  ConditionalOnWebApplication,
  run,
} from '@adzuki/boot';
import { ConfigurationProperties, duration } from '@adzuki/config';
import {
  all,
  AutoConfiguration,
  Bean,
  Component,
  composeDecorators,
  Conditional,
  ConditionalOnBean,
  ConditionalOnExpression,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  ConditionalOnPropertySet,
  ConditionalOnSingleCandidate,
  Configuration,
  createContainer,
  Customizer,
  Fallback,
  Import,
  Inject,
  named,
  not,
  onProfile,
  optional,
  Order,
  PostConstruct,
  PreDestroy,
  Primary,
  Profile,
  property,
  Replaces,
  token,
  Value,
} from '@adzuki/core';
import { expect, test } from 'vitest';
import { appWith, isolated, logger } from '../support.js';

abstract class Mailer {
  abstract send(): string;
}

@ConfigurationProperties('mail', { types: { timeout: duration } })
class MailProperties {
  host = 'localhost';
  timeout = duration('30s');
}

@AutoConfiguration({ name: 'acme.mail', defaults: { 'mail.timeout': '1m' } })
@ConditionalOnProperty('mail.enabled', { havingValue: true, matchIfMissing: true })
@Import(MailProperties)
class MailAutoConfiguration {
  @Bean({ provides: Mailer, deps: [MailProperties] })
  @ConditionalOnPropertySet('mail.host')
  @ConditionalOnMissingBean()
  smtpMailer({ host, timeout }: MailProperties): Mailer {
    return { send: () => `${host} within ${timeout}` };
  }

  @Bean({ provides: Mailer })
  @ConditionalOnMissingBean()
  async consoleMailer(): Promise<Mailer> {
    return { send: () => 'console' };
  }
}

@Component({ provides: Mailer })
class OwnMailer implements Mailer {
  send = () => 'own';
}

@Component()
@Replaces('consoleMailer')
class QuietMailer extends Mailer {
  send = () => 'quiet';
}

@Configuration()
class Signing {
  @Customizer(Mailer, { deps: [property('mail-signature', { default: 'signed' })], replace: true })
  sign(mailer: Mailer, signature: string): Mailer {
    return { send: () => `${mailer.send()}, ${signature}` };
  }
}

test.each([
  ['nothing', {}, ['console']],
  ['a host', { properties: { 'mail.host': 'smtp' } }, ['smtp within 60000']],
  ['the switch off', { properties: { 'mail.enabled': 'off' } }, []],
  ['an exclusion', { exclude: [MailAutoConfiguration] }, []],
  ["the app's bean", { beans: [OwnMailer] }, ['own']],
  ['a replacer', { beans: [QuietMailer] }, ['quiet']],
  ['a customizer', { beans: [Signing] }, ['console, signed']],
])('an auto-configuration, given %s', async (_name, options, sent) => {
  await using container = await createContainer({ autoConfigurations: [MailAutoConfiguration], logger, ...options });
  expect(container.get(all(Mailer)).map((mailer) => mailer.send())).toEqual(sent);
});

test("fields are injected before hooks run, and a superclass's hooks are outermost", async () => {
  const events: string[] = [];
  class Service {
    @Inject(Mailer) mailer!: Mailer;
    @PostConstruct open(): void {
      events.push(`open ${this.mailer.send()}`);
    }
    @PreDestroy shut(): void {
      events.push('shut');
    }
  }
  @Component({ deps: [property('name')], init: 'ready' })
  class Signup extends Service {
    @Value('limit', { type: 'number' }) limit!: number;
    @Inject(optional(token<string>('Absent'))) note: string | undefined = 'initial';
    constructor(readonly name: string) {
      super();
    }
    @PostConstruct() async warm(): Promise<void> {
      events.push(`warm ${this.name} ${this.limit + 1} ${this.note}`);
    }
    ready(): void {
      events.push('ready');
    }
    @PreDestroy() drain(): void {
      events.push('drain');
    }
  }
  const container = await createContainer({ beans: [Signup, OwnMailer], properties: { name: 'shop', limit: '2' } });
  await container.close();
  expect(events).toEqual(['open own', 'warm shop 3 initial', 'ready', 'drain', 'shut']);
});

test('modifiers choose and order beans, also inherited, renamed or composed', async () => {
  const Word = token<string>('Word');
  const Preferred = composeDecorators(Primary, Order(2));
  class Base {
    @Bean({ provides: Word }) @Fallback spare(): string {
      return 'spare';
    }
  }
  @Configuration({ prefix: 'eu' })
  class Words extends Base {
    @Bean({ provides: Word }) @Preferred main(): string {
      return 'main';
    }
    @Bean({ provides: Word }) @Order(1) static early(): string {
      return 'early';
    }
  }
  await using container = await createContainer({ beans: [Words] });
  expect(container.get(Word)).toBe('main');
  expect(container.get(all(Word))).toEqual(['early', 'main', 'spare']);
  expect(container.get(named(Word, 'euSpare'))).toBe('spare');
});

test.each([
  ['Profile', Profile('prod'), Profile('!prod')],
  ['Conditional', Conditional(onProfile('prod')), Conditional(not(onProfile('prod')))],
  ['ConditionalOnBean', ConditionalOnBean(Mailer), ConditionalOnBean('absent')],
  ['ConditionalOnSingleCandidate', ConditionalOnSingleCandidate(Mailer), ConditionalOnSingleCandidate('absent')],
  ['ConditionalOnExpression', ConditionalOnExpression('yes', () => true), ConditionalOnExpression('no', () => false)],
  [
    'ConditionalOnPackage',
    ConditionalOnPackage('@adzuki/core', '^0.1.0'),
    ConditionalOnPackage('@adzuki/core', '<0.1.0'),
  ],
  [
    'ConditionalOnMissingPackage',
    ConditionalOnMissingPackage('acme-absent'),
    ConditionalOnMissingPackage('@adzuki/core'),
  ],
  ['ConditionalOnResource', ConditionalOnResource('package.json'), ConditionalOnResource('package.json', 'absent')],
  ['ConditionalOnRuntime', ConditionalOnRuntime('node', '>=20'), ConditionalOnRuntime('deno')],
  ['ConditionalOnCloudPlatform', ConditionalOnCloudPlatform('heroku'), ConditionalOnCloudPlatform('nomad')],
  ['ConditionalOnWebApplication', ConditionalOnNotWebApplication, ConditionalOnWebApplication],
])('@%s decides as it did', async (_name, Holds, Fails) => {
  @Component()
  @Holds
  class Kept {}

  @Fails
  @Component
  class Left {}

  await using container = await run({
    ...isolated,
    root: appWith('@adzuki/core'),
    beans: [Kept, Left, OwnMailer],
    profiles: 'prod',
    properties: { 'adzuki.cloud-platform': 'heroku' },
  });
  expect([container.has(Kept), container.has(Left)]).toEqual([true, false]);
});
