import {
  AutoConfiguration,
  Bean,
  bean,
  Component,
  ConditionalOnBean,
  ConditionalOnMissingBean,
  Configuration,
  createContainer,
  Customizer,
} from '@adzuki/core';
import { expect, test } from 'vitest';

class Settings {
  retries = 3;
  timeout = 1000;
}
class Client {
  constructor(readonly retriesAtStart: number) {}
}

let settingsBuilt = 0;

@AutoConfiguration({ name: 'http' })
class Http {
  @Bean({ provides: Settings })
  @ConditionalOnMissingBean()
  settings() {
    settingsBuilt++;
    return new Settings();
  }

  @Bean({ provides: Client, deps: [Settings] })
  client(settings: Settings) {
    return new Client(settings.retries);
  }
}

test("a customizer changes one field of a library's settings before any dependent sees it", async () => {
  @Configuration()
  class App {
    @Customizer(Settings)
    async retryMore(settings: Settings) {
      await Promise.resolve();
      settings.retries = 9;
    }
  }

  const container = await createContainer({ beans: [App], autoConfigurations: [Http] });

  expect({ ...container.get(Settings) }).toEqual({ retries: 9, timeout: 1000 });
  expect(container.get(Client).retriesAtStart).toBe(9);
  expect(container.report.beans.find(({ name }) => name === 'settings').customizedBy).toEqual(['retryMore']);
});

test("a test's fake suppresses the default, satisfies onBean, and leaks into no other container", async () => {
  @Component()
  @ConditionalOnBean(Settings)
  class Audit {}

  const options = { beans: [Audit], autoConfigurations: [Http] };
  const fake = { retries: 0, timeout: 0 };
  settingsBuilt = 0;

  const faked = await createContainer({ ...options, overrides: [bean({ provides: Settings, useValue: fake })] });
  expect([faked.get(Settings), faked.has(Audit), faked.get(Client).retriesAtStart, settingsBuilt]).toEqual([
    fake,
    true,
    0,
    0,
  ]);

  expect((await createContainer(options)).get(Settings)).toBeInstanceOf(Settings);
});
