import {
  argument,
  autoConfiguration,
  bean,
  factory,
  onExpression,
  onProfile,
  onProperty,
  onPropertySet,
  token,
} from '@adzuki/core';
import { testContainer } from '@adzuki/testing/vitest';
import { expect, test } from 'vitest';
import { failureOf, including, logger } from '../support.js';

const Mailer = token<string>('Mailer');
const unbuilt = (): never => expect.unreachable();

const mail = testContainer({ logger })
  .withAutoConfigurations(
    autoConfiguration({
      name: 'acme.mail',
      beans: [
        bean({
          name: 'smtp',
          provides: Mailer,
          useFactory: unbuilt,
          primary: true,
          conditions: [onPropertySet('mail.host')],
        }),
        bean({ name: 'console', provides: Mailer, useFactory: unbuilt, conditions: [onProfile('!prod')] }),
      ],
    }),
  )
  .withBeans(bean({ name: 'user', deps: [Mailer], useFactory: unbuilt }));

test('checkSwitches gives each fault once, with the fewest settings that cause it', async () => {
  const queue = bean({
    name: 'queue',
    provides: Mailer,
    useFactory: unbuilt,
    conditions: [onProperty('mail.kind', { havingValue: 'queue' })],
  });
  const { findings, warnings, coverage } = await mail.withBeans(queue).checkSwitches();
  expect(findings.toSorted((one, other) => one.problem.code.localeCompare(other.problem.code))).toMatchObject([
    {
      problem: { code: 'ambiguous-bean' },
      flags: ['--set', 'mail.kind=queue'],
      profiles: [],
      properties: { 'mail.kind': 'queue' },
    },
    {
      problem: { code: 'missing-bean' },
      flags: ['--profile', 'prod'],
      profiles: ['prod'],
      properties: {},
      withheld: [],
    },
  ]);
  expect(warnings).toEqual(expect.any(Array));
  expect(coverage).toMatchObject({
    complete: true,
    profiles: ['prod'],
    pinned: [],
    plans: expect.any(Number),
    gaps: [],
  });
  expect(coverage.properties.toSorted()).toEqual(['mail.host', 'mail.kind']);
});

test('withProperties and withProfiles pin switches', async () => {
  expect(await mail.withProperties({ 'mail.host': 'a' }).checkSwitches()).toMatchObject({
    findings: [],
    coverage: { complete: true, pinned: ['mail.host'] },
  });
  expect(await mail.withProfiles('prod').checkSwitches()).toMatchObject({
    findings: [{ problem: { code: 'missing-bean' } }],
    coverage: { profiles: [] },
  });
});

test('what the search leaves out is a gap', async () => {
  const gap = (kind: string) => ({
    coverage: { complete: false, gaps: including({ kind, message: expect.any(String) }) },
  });
  const lucky = bean({ provides: Mailer, useFactory: unbuilt, conditions: [onExpression('luck', () => false)] });
  expect(await mail.checkSwitches({ maxPlans: 1 })).toMatchObject(gap('cut-short'));
  expect(await mail.withBeans(lucky).checkSwitches()).toMatchObject(gap('condition'));
});

test("a factory gives an override's value, and an overriding factory may take the arguments", async () => {
  const To = token<string>('To');
  const letters = testContainer({ logger }).withBeans(
    bean({ provides: Mailer, scope: 'transient', deps: [argument(To)], useFactory: unbuilt }),
  );
  const send = (builder: typeof letters) => builder.run((container) => container.get(factory(Mailer, To))('ann'));
  expect(await send(letters.override(Mailer, 'fake'))).toBe('fake');
  expect(
    await send(letters.overrideFactory(Mailer, (to) => `to ${to}`, { deps: [argument(To)], scope: 'transient' })),
  ).toBe('to ann');
});

test('each instance of a spied transient is a spy of its own', async () => {
  class Pen {
    write(): void {}
  }
  const Pens = token<Pen[]>('Pens');
  await using container = await testContainer({ logger })
    .withBeans(
      bean({ useClass: Pen, scope: 'transient' }),
      bean({ provides: Pens, deps: [Pen, Pen], useFactory: (...pens) => pens }),
    )
    .spy(Pen)
    .start();
  const [used, idle] = container.get(Pens);
  used.write();
  expect(used.write).toHaveBeenCalledOnce();
  expect(idle.write).not.toHaveBeenCalled();
  expect(await failureOf(() => container.mocked(Pen))).toMatchObject({ code: 'invalid-spy' });
});
