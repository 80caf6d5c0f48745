import { type Key, refuse } from '@adzuki/core';
import { descriptorOf, fakeOf } from './fakes.js';

/**
 * Each runner's entry point adds the type of its mock function for `F`.
 * @public
 */
// oxlint-disable-next-line no-unused-vars -- the augmentations use F
export interface RunnerMocks<F extends (...args: never) => unknown> {}

/** A bean whose methods are the test runner's mock functions. */
export type Mocked<T> = T & {
  [K in keyof T]: T[K] extends (...args: never) => unknown
    ? keyof RunnerMocks<T[K]> extends never
      ? T[K]
      : RunnerMocks<T[K]>[keyof RunnerMocks<T[K]>]
    : T[K];
};

/** Makes a function that records its calls and runs the implementation, if there is one: `vi.fn`, say. */
export type MockFunction = (implementation?: (...args: unknown[]) => unknown) => unknown;

let mockFunction: MockFunction | undefined;

/** Sets what `mock` and `spy` make methods with. The entry points for Vitest, Jest and node:test call it. */
export function useMockFunction(create: MockFunction): void {
  mockFunction = create;
}

export function requireMockFunction(): MockFunction {
  if (mockFunction) return mockFunction;
  const message = "mock and spy need the test runner's mock function.";
  const cure = "Import from '@adzuki/testing/vitest', '/jest' or '/node', or call useMockFunction for another runner.";
  return refuse({ code: 'no-mock-function', message, cure });
}

const doubles = new WeakSet<object>();

export const isDouble = (value: unknown): boolean => doubles.has(value as object);

export function asDouble(double: object): object {
  doubles.add(double);
  return double;
}

// Promises, printers and matchers probe for these. Answering would hang an await or derail an assertion.
const PROBES = new Set(['then', 'toJSON', 'asymmetricMatch', '$$typeof', 'nodeType', '_isMockFunction', 'inspect']);

export const isMethodName = (name: string | symbol): name is string =>
  typeof name === 'string' && !(name in Object.prototype) && !PROBES.has(name) && !name.startsWith('@@');

/** An instance of a key in which every method is a mock. Abstract methods leave no trace, so each is made on first use. */
export function createMock(key: Key | undefined, given: object, create: MockFunction): object {
  const target = Object.create(typeof key === 'function' ? (key.prototype as object) : Object.prototype) as object;
  const fake = fakeOf(given);
  const define = (name: string | symbol, member: PropertyDescriptor): boolean => {
    if (typeof name === 'string') fake.expose(name);
    return Reflect.defineProperty(target, name, { ...member, enumerable: true, configurable: true });
  };
  const store = (name: string | symbol, value: unknown): boolean => define(name, { value, writable: true });
  const storeGiven = (name: string | symbol, value: unknown): boolean =>
    store(name, typeof value === 'function' ? create(fake.adapt(value as () => unknown, mock)) : value);

  const adopt = (name: string | symbol, member: TypedPropertyDescriptor<unknown>): void => {
    if ('value' in member) return void storeGiven(name, member.value);
    const get = (): unknown => {
      const value = member.get && fake.adapt(member.get, mock).call(mock);
      if (typeof value !== 'function') return value;
      // A method must stay one mock function, however it was given.
      storeGiven(name, value);
      return Reflect.get(target, name);
    };
    // A test may replace the value of a getter that has no setter.
    const set = (value: unknown): unknown =>
      member.set ? fake.adapt(member.set, mock).call(mock, value) : store(name, value);
    define(name, { get, set });
  };
  /** Takes a member from the fake on first use. */
  const has = (name: string | symbol): boolean => {
    const mayBeGiven = isMethodName(name) || name === Symbol.iterator || name === Symbol.asyncIterator;
    if (mayBeGiven && !Object.hasOwn(target, name)) {
      const member = fake.memberOf(name);
      if (member) adopt(name, member);
    }
    return Object.hasOwn(target, name);
  };

  const mock: object = new Proxy(target, {
    get(_, name) {
      if (has(name) || name in Object.prototype) return Reflect.get(target, name) as unknown;
      if (!isMethodName(name) || isAccessor(target, name)) return undefined;
      store(name, create());
      return Reflect.get(target, name) as unknown;
    },
    set: (_, name, value) => (has(name) ? Reflect.set(target, name, value) : store(name, value)),
  });
  for (const name of Object.keys(given)) adopt(name, fake.memberOf(name)!);
  return asDouble(mock);
}

function isAccessor(target: object, name: string): boolean {
  const descriptor = descriptorOf(target, name);
  return descriptor !== undefined && !('value' in descriptor);
}
