import { expect, type Mock, vi } from 'vitest';
import { type BeanMatchers, matchers } from './matchers.js';
import { useMockFunction } from './mocks.js';

declare module 'vitest' {
  interface Matchers<T> extends BeanMatchers<T> {}
}

declare module './mocks.js' {
  interface RunnerMocks<F> {
    vitest: Mock<Extract<F, (...args: never[]) => unknown>>;
  }
}

expect.extend(matchers);
useMockFunction((implementation) => vi.fn(implementation));

export * from './index.js';
