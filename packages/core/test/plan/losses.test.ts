// What an override or a replacer takes away is never lost silently.
import {
  all,
  autoConfiguration,
  bean,
  createContainer,
  named,
  onMissingBean,
  onProperty,
  optional,
  planContainer,
} from '@adzuki/core';
import { describe, expect, test } from 'vitest';
import { problemCodes, recordingLogger, thrownBy, value, warningCodes } from '../support.js';

const user = (dep) => bean({ name: 'user', deps: [dep], useFactory: (got) => ({ got }) });

describe.each([
  ['its key', 'Mailer', []],
  ['its key, beside a default', 'Mailer', [value('console', { provides: 'Mailer', conditions: [onMissingBean()] })]],
  ['its name', 'mine', []],
])("a library that replaces the app's bean by %s", (_, replaces, defaults) => {
  const library = autoConfiguration({ name: 'aws', beans: [value('ses', { provides: 'Mailer', replaces })] });
  const options = (more, exclude) => ({
    beans: [value('mine', { provides: 'Mailer', ...more })],
    autoConfigurations: [
      { autoConfiguration: library, package: '@acme/aws' },
      autoConfiguration({ name: 'mail', beans: defaults }),
    ],
    exclude,
    logger: recordingLogger(),
  });
  const outcome = async (given) => [(await createContainer(given)).get(all('Mailer')), given.logger.lines];

  test('removes it, with a warning', async () => {
    const warning = expect.stringMatching(/mine.*@acme\/aws.*exclude aws.*replaces: 'ses'.*app-bean-replaced/s);
    expect(await outcome(options())).toEqual([['ses'], [warning]]);
  });

  test('loses to each cure', async () => {
    for (const given of [options({}, ['aws']), options({ replaces: 'ses' }), options({ replaces: 'Mailer' })])
      expect(await outcome(given)).toEqual([['mine'], []]);
  });

  test('is no warning where that bean is skipped or a fallback', async () => {
    const conditions = [onProperty('off')];
    for (const more of [{ conditions }, { conditions, replaces: 'ses' }, { fallback: true }])
      expect(await outcome(options(more))).toEqual([['ses'], []]);
  });
});

class Check {}
class Db extends Check {}
class Disk extends Check {}

describe('a replacer that lacks a key of its target', () => {
  class MyDb extends Db {}
  const beans = (ofMine, ofDb) => [
    bean({ useClass: Db, provides: 'Health', ...ofDb }),
    bean({ useClass: MyDb, replaces: Db, ...ofMine }),
  ];

  test('is one warning, whoever asks', async () => {
    for (const askers of [[], [user(all('Health'))], [user(optional('Health'))]])
      expect(warningCodes({ beans: [...beans(), ...askers] })).toEqual(['removed-by-replacer']);
    expect((await createContainer({ beans: beans(), logger: recordingLogger() })).get(all('Health'))).toEqual([]);
  });

  test('is a warning for a default that only the replacer displaces', () => {
    expect(warningCodes({ beans: beans({}, { conditions: [onMissingBean(Db)] }) })).toEqual(['removed-by-replacer']);
  });

  test('is a warning for a superclass only where a bean asks for it', () => {
    const replaced = [bean({ useClass: Db }), value('other', { replaces: Db })];
    expect(warningCodes({ beans: replaced })).toEqual([]);
    expect(warningCodes({ beans: [...replaced, user(all(Check))] })).toEqual(['removed-by-replacer']);
  });

  test('is none where it provides the key, stands alone, or removes a skipped bean', () => {
    const skipped = { conditions: [onProperty('off')] };
    for (const sound of [beans({ provides: 'Health' }), beans({ standalone: true }), beans({}, skipped)])
      expect(warningCodes({ beans: [...sound, user(all('Health'))] })).toEqual([]);
  });
});

describe('in a child', () => {
  const beans = [bean({ useClass: Db, provides: 'Database', order: 1 }), bean({ useClass: Disk })];
  const parentWith = (aim) => createContainer({ beans, overrides: [bean({ ...aim, useValue: 'fake' })] });

  test("a collection that the parent's override has cut is the same error", async () => {
    const parent = await parentWith({ provides: 'Database' });
    expect(problemCodes({ parent, beans: [user(all(Check))] })).toEqual(['removed-by-override']);
    const child = await createContainer({ parent });
    expect(thrownBy(() => child.get(all(Check))).code).toBe('removed-by-override');
    expect(warningCodes({ parent, beans: [user(Check)] })).toEqual(['removed-by-override']);
  });

  test("the child's own beans hide the loss", async () => {
    const parent = await parentWith({ provides: 'Database' });
    const child = await createContainer({ parent, beans: [value('own', { provides: Check }), user(Check)] });
    expect([child.get(all(Check)), child.report.warnings]).toEqual([['own'], []]);
  });

  test("the parent's override by class keeps its place", async () => {
    const child = await createContainer({ parent: await parentWith({ provides: Db }), beans: [user(all('Database'))] });
    expect(child.get(named('user')).got).toEqual(['fake']);
  });

  test("an override that hides more of the parent's collection than it is aimed at is a warning", async () => {
    const parent = await createContainer({ beans });
    const warningsFor = (aim) =>
      planContainer({ parent, beans: [user(all(Check))], overrides: [bean({ ...aim, useValue: 'fake' })] })
        .report.warnings.filter(({ code }) => code === 'removed-by-override')
        .map(({ message }) => message);
    expect(warningsFor({ name: 'db' })).toEqual([expect.stringContaining('would lose disk:')]);
    expect(warningsFor({ provides: Check })).toEqual([]);
  });
});
