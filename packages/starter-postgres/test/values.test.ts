import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { codesOf } from '../../../test/support/projects.js';
import { onEachDriver, uniqueName } from './support.js';

const url = new URL('https://example.com/a');
const same = (type, ...values) => values.map((value) => [type, value, value]);

/** A type, a value that is sent as that type, and what comes back. */
const VALUES = [
  ...same('text', '', '\ufeff小豆 \' " \\ 🫘', 'NULL', null),
  ...same('bool', true, false),
  ...same('int4', -2147483648),
  ...same('float8', 0.1 + 0.2, 5e-324, NaN, -Infinity),
  ...same('numeric', '12345678901234567.890', 'NaN'),
  ...same('numeric[]', ['12345678901234567.89', null], [['1.10'], ['2']], []),
  ...same('int8[]', ['9007199254740993', null]),
  ...same('text[]', ['a b', null, 'NULL', '', '"\\{,}'], [[null], ['"']], []),
  ...same('bytea', Buffer.from([0, 255]), Buffer.alloc(0)),
  ...same('bytea[]', [Buffer.from([0, 92]), null]),
  ...same('jsonb', { a: [1, null, '"'] }, {}, [], 1.5, true),
  ...same('json', []),
  ...same('jsonb[]', [{ a: 1 }, null], []),
  ...same('timestamptz', Infinity, -Infinity),
  ...same('uuid', 'a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11'),
  ...same('time', '12:34:56.789012'),
  ['text', undefined, null],
  ['int8', 9007199254740993n, '9007199254740993'],
  ['bool', 1, true],
  ['jsonb', '[1]', [1]],
  ['jsonb', url, url.href],
  ['jsonb[]', [url], [url.href]],
  ['text', { a: 1 }, '{"a":1}'],
  ['varchar', Object.assign(Object.create(null), { a: 1 }), '{"a":1}'],
  ['text[]', [{ a: 1 }, url], ['{"a":1}', url.href]],
  ['text', [1, 'a,b'], '{"1","a,b"}'],
  ['text', url, url.href],
  ['text', new TextEncoder().encode('小豆'), '小豆'],
  ['numeric', { toJSON: () => '1.10' }, '1.10'],
  ['timestamptz', { toJSON: () => '1970-01-01T00:00:00.001Z', toString: () => '1970-01-01' }, new Date(1)],
  ['text', { toPostgres: () => 'own' }, 'own'],
  ['text', { toPostgres: () => null }, null],
  ['bytea', new Uint8Array([1, 2, 3]).subarray(1), Buffer.from([2, 3])],
  ['bytea', new DataView(new Uint8Array([1, 2]).buffer), Buffer.from([1, 2])],
  ['bytea', '\\x00ff', Buffer.from([0, 255])],
];

/** What the manual lists as different: a type, a value, and what comes back from each driver. */
const DIFFERENCES = [
  ['interval', '1 day', { embedded: '1 day', server: { days: 1 } }],
  ['point', '(1,2)', { embedded: '(1,2)', server: { x: 1, y: 2 } }],
  ['circle', '<(1,2),3>', { embedded: '<(1,2),3>', server: { x: 1, y: 2, radius: 3 } }],
  ['name[]', ['a'], { embedded: ['a'], server: '{a}' }],
  ['jsonb', [1], { embedded: [1], server: 'refused' }],
  ['jsonb', new Date(0), { embedded: '1970-01-01T00:00:00.000Z', server: 'refused' }],
  ['jsonb', { a: 1n }, { embedded: { a: '1' }, server: 'refused' }],
  ['timestamptz', 1e12, { embedded: new Date(1e12), server: 'refused' }],
  ['text', new Date(0), { embedded: '1970-01-01T00:00:00.000Z', server: expect.stringMatching(/T.*[+-]\d\d:\d\d/) }],
  ['text', { a: 1, toString: () => 'own' }, { embedded: 'own', server: '{"a":1}' }],
];

onEachDriver((app) => {
  const select = async (sql, ...values) => (await app.database.query(`select ${sql} as v`, values)).rows[0].v;

  test.each(VALUES)('%s: %o', async (type, value, expected) => {
    expect(await select(`$1::${type as string}`, value)).toStrictEqual(expected);
  });

  test.each(DIFFERENCES)('%s differs: %o', async (type, value, expected) => {
    expect(await select(`$1::${type as string}`, value).catch(() => 'refused')).toEqual(expected[app.driver]);
  });

  test.each([
    new Map([[1, 2]]),
    new Set([1]),
    new Date(NaN),
    Promise.resolve(),
    () => 1,
    Symbol('a'),
    new ArrayBuffer(1),
  ])('refuses %o', async (value) => {
    expect(await codesOf(select('$1::jsonb', value))).toEqual(['invalid-query-value']);
    expect(await codesOf(select('$1::text[]', [value]))).toEqual(['invalid-query-value']);
  });

  test('gives the error of the database for NaN as JSON, and for a faulty statement with an empty array', async () => {
    await expect(select('$1::jsonb', NaN)).rejects.toMatchObject({ code: '22P02' });
    await expect(select('nothing = any($1)', [])).rejects.toMatchObject({ code: '42703' });
  });

  test('writes values of types that were made after the start', async () => {
    const name = uniqueName();
    await app.database.execute(`create domain ${name} as text; create type ${name}_e as enum ('a', 'b')`);
    expect(await select(`$1::${name}`, { a: 1 })).toBe('{"a":1}');
    expect(await select(`$1::${name}_e[]::text[]`, ['a', 'b'])).toEqual(['a', 'b']);
    await app.database.execute(`drop domain ${name}; drop type ${name}_e`);
  });

  test('leaves a date in another style as text', async () => {
    const inGerman = () => app.database.execute('set local datestyle = german').then(() => select(`date '2024-06-01'`));
    expect(await app.database.transaction(inGerman)).toBe('01.06.2024');
  });

  describe.each(['UTC', 'Europe/Berlin', 'America/St_Johns', 'Pacific/Kiritimati'])('in %s', (zone) => {
    beforeAll(() => void vi.stubEnv('TZ', zone));
    afterAll(() => void vi.unstubAllEnvs());

    test('a date and a timestamp are in local time', async () => {
      const [midnight, evening] = [new Date(2024, 5, 1), new Date(2024, 5, 1, 23, 30)];
      expect(await select('$1::date::text', midnight)).toBe('2024-06-01');
      expect(await select('$1::timestamp::text', evening)).toBe('2024-06-01 23:30:00');
      expect(await select('$1::date[]', [midnight, evening])).toEqual([midnight, midnight]);
      expect(await select(`timestamp '2024-06-01 23:30:00.000999'`)).toEqual(evening);
    });

    test('a Date of any age comes back as it went', async () => {
      const ages = fc.oneof(
        ...['-004000', '0001', '1850', '1970', '9950'].map((year) => {
          const min = new Date(`${year}-01-01T00:00:00Z`);
          return fc.date({ min, max: new Date(min.getTime() + 3e12), noInvalidDate: true });
        }),
      );
      const dates = fc.sample(ages, { seed: 1, numRuns: 200 });
      expect(await select('$1::timestamptz[]', dates)).toEqual(dates);
      expect(await select('$1::timestamp[]', dates)).toEqual(dates);
    });
  });
});
