import { compileFunction } from 'node:vm';
import { bean } from '@adzuki/core';
import { testContainer } from '@adzuki/testing/vitest';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import { describe, expect, test, vi } from 'vitest';

const app = testContainer({ beans: [bean({ provides: 'Store', useValue: {} })] });
const mockOf = (fake) => app.mock('Store', fake).run((container) => container.mocked('Store'));

const source = (rows) => `
  class Base {
    ${rows} = [];
    add(row) { this.${rows}.push(row); return this; }
    get size() { return this.${rows}.length; }
    set size(size) { this.${rows}.length = size; }
    get ${rows}Joined() { return this.${rows}.join(); }
    ${rows}Text() { return this.${rows}Joined; }
    text() { return this.${rows}Text(); }
  }
  class Fake extends Base {
    calls = 0;
    add(row) { this.calls++; return super.add(row); }
    label() { return 'real'; }
    async note(text) { await null; this.last = text; return this.last; }
    async describe() { await null; return [this.label(), this.suffix, this.size].join(' '); }
  }`;
const make = (code) => compileFunction(`${code}; return new Fake();`)();

describe.each([
  ['public members', source('rows')],
  ['private members', source('#rows')],
  ['private members that tsc compiled', ts.transpile(source('#rows'), { target: ts.ScriptTarget.ES2020 })],
  ['private members that esbuild compiled', transformSync(source('#rows'), { target: 'es2020' }).code],
])('a fake with %s', (_, code) => {
  test('has working methods and accessors', async () => {
    const store = await mockOf(make(code));
    expect(store.size).toBe(0);
    expect(store.add('a').add('b')).toBe(store);
    expect([store.size, store.calls, store.text(), store.add.mock.calls]).toEqual([2, 2, 'a,b', [['a'], ['b']]]);
    store.size = 1;
    expect(store.text()).toBe('a');
  });

  test('sees the members of the mock that it was called through, across awaits', async () => {
    const fake = make(code);
    const [first, second] = [await mockOf(fake), await mockOf(fake)];
    first.label.mockReturnValue('stub');
    first.suffix = '1st';
    second.suffix = '2nd';
    expect(await Promise.all([first.describe(), second.describe()])).toEqual(['stub 1st 0', 'real 2nd 0']);
    expect([first.label.mock.calls.length, second.label.mock.calls.length]).toEqual([1, 1]);
    expect(await fake.describe()).toBe('real  0');
  });

  test('keeps a field that a method creates in the container that called it', async () => {
    const fake = make(code);
    const first = await mockOf(fake);
    expect([await first.note('a'), first.last]).toEqual(['a', 'a']);
    expect([vi.isMockFunction((await mockOf(fake)).last), fake.last]).toEqual([true, undefined]);
  });

  test('shares its rows between containers, but not the values of its public fields', async () => {
    const fake = make(code);
    (await mockOf(fake)).add('a');
    const next = await mockOf(fake);
    expect([next.size, next.calls, next.add.mock.calls.length, fake.size, fake.calls]).toEqual([1, 0, 0, 1, 0]);
  });
});

test('a frozen fake keeps its private members', async () => {
  expect((await mockOf(Object.freeze(make(source('#rows').replace('this.calls++;', ''))))).add('a').size).toBe(1);
});

test('a test may replace the value of a getter, and a getter may give a method', async () => {
  const store = await mockOf({
    get size() {
      return 1;
    },
    get find() {
      return () => 'found';
    },
  });
  store.size = 2;
  expect([store.size, store.find(), store.find.mock.calls.length]).toEqual([2, 'found', 1]);
});

describe("a fake that extends one of the platform's classes", () => {
  test('Map', async () => {
    class Fake extends Map {
      writes = 0;
      put(key, value) {
        this.writes++;
        return this.set(key, value);
      }
    }
    const fake = new Fake();
    const store = await mockOf(fake);
    expect(store.put(1, 2)).toBe(store);
    expect([store.get(1), store.size, [...store], store.set.mock.calls]).toEqual([2, 1, [[1, 2]], [[1, 2]]]);
    expect([store.writes, (await mockOf(fake)).writes]).toEqual([1, 0]);
  });

  test.each([
    [Set, [[1]], (set) => [...set.add(2)], [1, 2]],
    [Date, [5], (date) => date.getTime(), 5],
    [Array, [1, 2], (list) => [list.push(3), list.length, [...list]], [3, 3, [1, 2, 3]]],
    [RegExp, ['a'], (pattern) => pattern.test('a'), true],
    [URLSearchParams, ['a=1'], (query) => query.get('a'), '1'],
  ])('%o', async (Base, args, use, expected) => {
    expect(use(await mockOf(new (class extends Base {})(...args)))).toEqual(expected);
  });

  test('EventTarget', async () => {
    const events = await mockOf(new (class extends EventTarget {})());
    const listener = vi.fn();
    events.addEventListener('saved', listener);
    events.dispatchEvent(new Event('saved'));
    expect(listener).toHaveBeenCalledOnce();
  });
});
