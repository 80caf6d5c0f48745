export type { SwitchCheck, SwitchCheckOptions, SwitchCoverage, SwitchFinding, SwitchGap } from '@adzuki/boot/internal';
export type { BeanMatchers } from './matchers.js';
export { type Mocked, type MockFunction, useMockFunction } from './mocks.js';
export type { Target } from './target.js';
export {
  type OverrideOptions,
  type StartedTestContainer,
  type TestContainer,
  testContainer,
} from './test-container.js';
