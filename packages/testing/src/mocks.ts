import type { Key } from '@adzuki/core';
import { isObject, refuse } from '@adzuki/core/internal';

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

// Promises, printers and matchers probe for these. Answering would hang an await or derail an assertion.
const PROBES = new Set(['then', 'toJSON', 'asymmetricMatch', '$$typeof', 'nodeType', '_isMockFunction', 'inspect']);

const isMethodName = (name: string | symbol): name is string =>
  typeof name === 'string' && !(name in Object.prototype) && !PROBES.has(name) && !name.startsWith('@@');

/** An instance of a key in which every method is a mock. Abstract methods leave no trace, so each is made on first use. */
export function createMock(key: Key | undefined, given: object, create: MockFunction): object {
  const target = Object.create(typeof key === 'function' ? (key.prototype as object) : Object.prototype) as object;
  const define = (name: string | symbol, value: unknown): boolean =>
    Reflect.defineProperty(target, name, { value, writable: true, enumerable: true, configurable: true });
  const adopt = (name: string): void => {
    const value: unknown = Reflect.get(given, name);
    // A fake class's methods run on the mock, which has its fields.
    define(name, typeof value === 'function' ? create(value as () => unknown) : value);
  };
  Object.keys(given).forEach(adopt);

  const mock = new Proxy(target, {
    get(_, name) {
      if (Object.hasOwn(target, name) || name in Object.prototype) return Reflect.get(target, name) as unknown;
      if (!isMethodName(name)) return undefined;
      if (name in given) adopt(name);
      else if (!isAccessor(target, name)) define(name, create());
      else return undefined;
      return Reflect.get(target, name) as unknown;
    },
    set: (_, name, value) => define(name, value),
  });
  doubles.add(mock);
  return mock;
}

function isAccessor(target: object, name: string): boolean {
  for (let at: object | null = target; at; at = Object.getPrototypeOf(at) as object | null) {
    const descriptor = Object.getOwnPropertyDescriptor(at, name);
    if (descriptor) return !('value' in descriptor);
  }
  return false;
}

/** A view of a bean whose methods record their calls. The bean itself is not touched: other containers may share it. */
export function createSpy(bean: unknown, create: MockFunction): unknown {
  if (isDouble(bean)) return bean;
  if (!isObject(bean)) {
    const message = `spy needs an object with methods, but the bean is ${bean === null ? 'null' : `a ${typeof bean}`}.`;
    return refuse({ code: 'invalid-spy', message, cure: 'Use override with a mock function of your own.' });
  }
  const methods = new Map<unknown, unknown>();
  // The proxy's target is a blank: one over a frozen bean could not return anything but the real methods.
  const spy = new Proxy(Object.create(Object.getPrototypeOf(bean) as object | null) as object, {
    get(_, name) {
      const value: unknown = Reflect.get(bean, name);
      if (
        typeof value !== 'function' ||
        name === 'constructor' ||
        name === Symbol.dispose ||
        name === Symbol.asyncDispose
      )
        return value;
      // Methods run on the real bean, so that private fields work.
      const call = (...args: unknown[]): unknown => Reflect.apply(value, bean, args);
      if (!isMethodName(name)) return call;
      if (!methods.has(name)) methods.set(name, create(call));
      return methods.get(name);
    },
    set: (_, name, value) => (methods.delete(name), Reflect.set(bean, name, value)),
    has: (_, name) => name in bean,
    ownKeys: () => Reflect.ownKeys(bean),
    getOwnPropertyDescriptor(_, name) {
      const descriptor = Object.getOwnPropertyDescriptor(bean, name);
      return descriptor && { ...descriptor, configurable: true };
    },
  });
  doubles.add(spy);
  return spy;
}
