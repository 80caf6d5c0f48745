import { type Mock, mock } from 'node:test';
import { useMockFunction } from './mocks.js';

declare module './mocks.js' {
  interface RunnerMocks<F> {
    node: Mock<F>;
  }
}

useMockFunction((implementation) => mock.fn(implementation));

export * from './index.js';
