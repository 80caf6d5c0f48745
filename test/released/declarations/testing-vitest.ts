import {
  type BeanMatchers,
  type Mocked,
  type MockFunction,
  type OverrideOptions,
  type StartedTestContainer,
  type Target,
  testContainer,
  type TestContainer,
  useMockFunction,
} from '@adzuki/testing/vitest';
import type { Plan } from '@adzuki/core';

export const values = [testContainer, useMockFunction];

export type Types = [
  BeanMatchers<Date>,
  Mocked<Date>,
  MockFunction,
  OverrideOptions<[], Date>,
  StartedTestContainer,
  Target<Date>,
  TestContainer<Plan>,
];
