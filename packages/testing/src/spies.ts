import { refuse } from '@adzuki/core';
import { isObject } from '@adzuki/core/internal';
import { asDouble, isDouble, isMethodName, type MockFunction } from './mocks.js';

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
  return asDouble(spy);
}
