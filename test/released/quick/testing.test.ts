import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineApp } from '@adzuki/boot';
import { autoConfiguration, bean, named, onMissingBean, onProfile, property, token } from '@adzuki/core';
import { standardDecorators } from '@adzuki/testing/vite-plugin';
import { testContainer } from '@adzuki/testing/vitest';
import { expect, test } from 'vitest';
import { failureOf, logger, statuses, storedApp, temporaryFolder } from '../support.js';

const Mailer = token<{ send(to: string): string }>('Mailer');

class Signup {
  constructor(readonly mailer: { send(to: string): string }) {}
  register = () => this.mailer.send('reader');
}

class FakeMailer {
  constructor(readonly word: string) {}
  send = () => this.word;
}

const mail = autoConfiguration({
  name: 'acme.mail',
  beans: [
    bean({
      name: 'smtp',
      provides: Mailer,
      useFactory: () => new FakeMailer('smtp'),
      conditions: [onProfile('prod'), onMissingBean()],
    }),
    bean({
      name: 'console',
      provides: Mailer,
      useFactory: () => ({ send: (to: string) => `console ${to}` }),
      conditions: [onMissingBean()],
    }),
  ],
});
const shop = testContainer({ logger })
  .withAutoConfigurations(mail)
  .withBeans(bean({ useClass: Signup, deps: [Mailer] }));

test.each([
  ['console reader', shop],
  ['smtp', shop.withProfiles('prod')],
  ['value', shop.override(Mailer, new FakeMailer('value'))],
  ['named', shop.override(named(Mailer, 'console'), new FakeMailer('named'))],
  ['class', shop.withProperties({ word: 'class' }).overrideClass(Mailer, FakeMailer, { deps: [property('word')] })],
  ['factory', shop.overrideFactory(Mailer, async () => new FakeMailer('factory'))],
  ['mock', shop.mock(Mailer, { send: () => 'mock' })],
  ['console reader', shop.withBeans(bean({ name: 'broken', deps: ['absent'], useFactory: () => 1 })).only(Signup)],
])('builder %# gives %s', async (sent, builder) => {
  expect(await builder.run((container) => container.get(Signup).register())).toBe(sent);
});

test.each([
  ['mock', shop.mock(Mailer), undefined],
  ['spy', shop.spy(Mailer), 'console reader'],
])('a %s records calls', async (_name, builder, sent) => {
  await using container = await builder.start();
  expect(container.get(Signup).register()).toBe(sent);
  expect(container.mocked(Mailer).send).toHaveBeenCalledWith('reader');
  expect(await failureOf(() => container.mocked(Signup))).toMatchObject({ code: 'not-mocked' });
});

test('the matchers tell active beans from skipped ones', () => {
  expect(shop.plan()).toHaveActiveBean('console');
  expect(shop.plan()).not.toHaveActiveBean('smtp');
  expect(shop.plan()).toHaveSkippedBean('smtp', /prod/);
  expect(shop.plan()).not.toHaveSkippedBean('console');
});

test("an app has its starters and shared files, and none of the machine's settings", async () => {
  const root = storedApp();
  writeFileSync(join(root, '.env'), 'LOUD_ENABLED=true\n');
  const app = testContainer(defineApp({ root, logger }));
  expect(await app.plan()).toHaveActiveBean('plainGreeter');
  expect(await app.withEnvironment({ LOUD_ENABLED: 'true' }).plan()).toHaveActiveBean('loudGreeter');
  expect(statuses(await app.withoutPackages('acme-greeter').plan())).not.toHaveProperty('plainGreeter');
});

test('the plug-in compiles standard decorators away', async () => {
  const file = join(temporaryFolder(), 'marked.ts');
  const source =
    'const seen: unknown[] = [];\nconst mark = (_: unknown, { kind }: any) => void seen.push(kind);\n@mark\nclass Marked {}\nexport default seen;';
  const compiled = await standardDecorators().transform(source, file);
  const module = await import(`data:text/javascript,${encodeURIComponent(compiled!.code)}`);
  expect(module.default).toEqual(['class']);
});
