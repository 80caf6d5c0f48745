// Overrides and replacers: the outcome rests on the beans that are meant, and on nothing else.
import {
  all,
  allByName,
  autoConfiguration,
  bean,
  createContainer,
  named,
  onMissingBean,
  onProperty,
  optional,
  planContainer,
} from '@adzuki/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { problemCodes, recordingLogger, value, warningCodes } from '../support.js';

const SEEDED = { seed: 1207, numRuns: 200 };
const classes = Array.from({ length: 4 }, (_, i) => Object.defineProperty(class {}, 'name', { value: `Class${i}` }));

/** Bean `i` can be spelled three ways: by its name, its class, or a key that it alone provides at first. */
const original = (i) => bean({ name: `bean${i}`, useClass: classes[i], provides: `key${i}` });
const spelling = fc.constantFrom('name', 'key', 'class');

describe('overrides', () => {
  const aim = (i, how) =>
    ({ name: { name: `bean${i}` }, key: { provides: `key${i}` }, class: { provides: [classes[i], `key${i}`] } })[how];

  test('the last one for each bean wins, however each is spelled and whatever else is listed', () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(fc.nat(3), spelling), { maxLength: 8 }), async (aims) => {
        const container = await createContainer({
          beans: classes.map((_, i) => original(i)),
          overrides: aims.map(([i, how], turn) => bean({ ...aim(i, how), useValue: turn })),
        });
        for (const [i, Class] of classes.entries()) {
          const last = aims.findLastIndex(([target]) => target === i);
          const expected = last < 0 ? expect.any(Class) : last;
          expect([`key${i}`, named(`bean${i}`), all(`key${i}`)].map((dep) => container.get(dep))).toEqual([
            expected,
            expected,
            [expected],
          ]);
        }
      }),
      SEEDED,
    ));

  test('a collection keeps one entry for each of its beans, or the start names the override', () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(fc.nat(3), spelling), { maxLength: 4 }), async (aims) => {
        const guards = classes.map((useClass, i) =>
          bean({ name: `bean${i}`, useClass, provides: [`key${i}`, 'Guard'], order: i }),
        );
        const plan = planContainer({
          beans: [...guards, bean({ provides: 'chain', deps: [all('Guard')], useFactory: (list) => list })],
          overrides: aims.map(([i, how]) => bean({ ...aim(i, how), useValue: `fake${i}` })),
        });
        const dropsOne = classes.some((_, i) => aims.findLast(([target]) => target === i)?.[1] === 'key');
        expect(plan.problems.map(({ code }) => code)).toEqual(dropsOne ? ['removed-by-override'] : []);
        if (dropsOne) return;
        const expected = classes.map((Class, i) =>
          aims.some(([target]) => target === i) ? `fake${i}` : expect.any(Class),
        );
        expect((await createContainer(plan)).get('chain')).toEqual(expected);
      }),
      SEEDED,
    ));

  const fake = (options) => bean({ useValue: 'fake', ...options });
  const user = (dep) => bean({ name: 'user', deps: [dep], useFactory: (got) => ({ got }) });

  test('one by class keeps its place in a map, under the name of the bean', async () => {
    const container = await createContainer({ beans: [original(0)], overrides: [fake({ provides: classes[0] })] });
    expect(container.get(allByName('key0'))).toEqual(new Map([['bean0', 'fake']]));
  });

  test.each([{ provides: classes[0] }, { provides: 'Mailer' }])(
    'a bean that was skipped anyway is in no collection: %o',
    async (aim) => {
      const smtp = bean({ useClass: classes[0], provides: ['Mailer', 'Health'], conditions: [onProperty('smtp')] });
      const container = await createContainer({ beans: [smtp, user(all('Health'))], overrides: [fake(aim)] });
      expect(container.get(named('user')).got).toEqual([]);
    },
  );

  test('a default that only the override displaces still counts as lost', () => {
    const library = autoConfiguration({
      name: 'mail',
      conditions: [onMissingBean('Mailer')],
      beans: [value('smtp', { provides: ['Mailer', 'Health'] })],
    });
    const options = {
      beans: [user(all('Health'))],
      autoConfigurations: [library],
      overrides: [fake({ provides: 'Mailer' })],
    };
    expect(problemCodes(options)).toEqual(['removed-by-override']);
    expect(problemCodes({ ...options, overrides: [...options.overrides, fake({ provides: 'Health' })] })).toEqual([]);
  });

  test('getting another bean, or none, in place of the removed one is a warning', async () => {
    const standard = value('standard', { provides: 'key0', conditions: [onMissingBean()] });
    const overrides = [fake({ provides: classes[0] })];
    expect(warningCodes({ beans: [original(0), standard, user('key0')], overrides })).toEqual(['removed-by-override']);
    expect(warningCodes({ beans: [original(0), user(optional('key0'))], overrides })).toEqual(['removed-by-override']);
    const logger = recordingLogger();
    await createContainer({
      beans: [original(0), value('best', { provides: 'key0', primary: true }), user('key0')],
      overrides,
      logger,
    });
    expect(logger.lines).toEqual([]);
  });

  test('a later one by name wins the key from an earlier one that also stands for a skipped default', async () => {
    const beans = [
      value('smtp', { provides: 'K' }),
      value('standard', { provides: 'K', conditions: [onMissingBean()] }),
    ];
    const overrides = [fake({ provides: 'K' }), fake({ name: 'smtp', useValue: 'later' })];
    expect((await createContainer({ beans, overrides })).get('K')).toBe('later');
  });
});

describe('replacers', () => {
  const aim = (i, how) => ({ name: `bean${i}`, key: `key${i}`, class: classes[i] })[how];
  const replacer = (name, i, how) =>
    bean({ name, provides: [`key${i}`, classes[i]], useValue: name, replaces: aim(i, how) });

  test("the app's beats a library's, which beats the original, however each is spelled", () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.option(spelling), fc.option(spelling)), { minLength: 4, maxLength: 4 }),
        async (rows) => {
          const container = await createContainer({
            beans: rows.flatMap(([, app], i) => (app ? replacer(`app${i}`, i, app) : [])),
            autoConfigurations: [
              autoConfiguration({ name: 'base', beans: rows.map((_, i) => original(i)) }),
              autoConfiguration({
                name: 'addon',
                beans: rows.flatMap(([library], i) => (library ? replacer(`library${i}`, i, library) : [])),
              }),
            ],
          });
          for (const [i, [library, app]] of rows.entries()) {
            const expected = (app && `app${i}`) ?? (library && `library${i}`) ?? expect.any(classes[i]);
            expect([container.get(all(`key${i}`)), container.get(named(`bean${i}`))]).toEqual([[expected], expected]);
          }
        },
      ),
      SEEDED,
    ));

  test('two of the app conflict, however each is spelled', () =>
    fc.assert(
      fc.property(spelling, spelling, (first, second) => {
        const beans = [original(0), replacer('a', 0, first), replacer('b', 0, second)];
        expect(problemCodes({ beans })).toEqual(['conflicting-replacers']);
      }),
      { ...SEEDED, numRuns: 40 },
    ));

  test("the app's beats a library's that replaces another library's", async () => {
    const second = value('second', { provides: 'key0', replaces: 'first' });
    const library = autoConfiguration({ name: 'library', beans: [original(0), replacer('first', 0, 'name'), second] });
    const container = await createContainer({ beans: [replacer('mine', 0, 'name')], autoConfigurations: [library] });
    expect(container.get(all('key0'))).toEqual(['mine']);
  });
});

describe("a replacer's names", () => {
  const off = [onProperty('on')];
  const store = (name, options) => value(name, { provides: 'Store', ...options });
  const mine = (replaces) => store('mine', { replaces });
  const rival = store('disk', { replaces: 'memory', conditions: off });

  async function beanNamed(name, library, options) {
    const autoConfigurations = [autoConfiguration({ name: 'library', beans: library })];
    return (await createContainer({ autoConfigurations, ...options })).get(optional(named(name)));
  }

  test.each([
    ['rival', [store('memory'), rival], 'memory'],
    ['bean of the key that it replaces', [store('memory'), store('disk', { conditions: off })], 'Store'],
  ])('leave out that of a skipped %s', async (_, library, aim) => {
    expect(await beanNamed('disk', library, { beans: [mine(aim)] })).toBeUndefined();
    expect(await beanNamed('disk', library, { beans: [mine(aim), value('disk')] })).toBe('disk');
    expect(await beanNamed('memory', library, { beans: [mine(aim)] })).toBe('mine');
  });

  test('include that of a rival that would be active', async () => {
    const options = { beans: [mine('memory')], properties: { on: true } };
    expect(await beanNamed('disk', [store('memory'), rival], options)).toBe('mine');
  });

  test('include that of a default that is skipped only for the replacer', async () => {
    const library = [store('disk', { conditions: off }), store('memory', { conditions: [onMissingBean()] })];
    expect(await beanNamed('memory', library, { beans: [mine('Store')] })).toBe('mine');
  });

  test("include that of its target and its target's target, though they are skipped", async () => {
    const library = [store('memory', { conditions: off }), rival];
    for (const name of ['disk', 'memory'])
      expect(await beanNamed(name, library, { beans: [mine('disk')] })).toBe('mine');
  });

  test('are the same for a condition', async () => {
    const standby = value('disk', { conditions: [onMissingBean({ name: 'disk' })] });
    expect(await beanNamed('disk', [store('memory'), rival], { beans: [mine('memory'), standby] })).toBe('disk');
  });

  test('are the same for its override', async () => {
    const options = { beans: [mine('memory')], overrides: [bean({ name: 'mine', useValue: 'fake' })] };
    expect(await beanNamed('disk', [store('memory'), rival], options)).toBeUndefined();
    expect(await beanNamed('memory', [store('memory'), rival], options)).toBe('fake');
  });
});
