import { expect, jest } from '@jest/globals';
import { type BeanMatchers, matchers } from './matchers.js';
import { useMockFunction } from './mocks.js';

declare module 'expect' {
  // oxlint-disable-next-line no-unused-vars -- an augmentation must repeat every type parameter
  interface Matchers<R, T> extends BeanMatchers<R> {}
}

declare global {
  /** For projects that type Jest's globals with `@types/jest`. */
  namespace jest {
    interface Matchers<R> extends BeanMatchers<R> {}
  }
}

declare module './mocks.js' {
  interface RunnerMocks<F> {
    jest: jest.Mock<Extract<F, (...args: never[]) => unknown>>;
  }
}

expect.extend(matchers);
useMockFunction((implementation) => jest.fn(implementation));

export * from './index.js';
