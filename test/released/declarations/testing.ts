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
} from '@adzuki/testing';
import type { Container, ContainerOptions, Dep, Key, Named, Plan, PropertyInput, Source } from '@adzuki/core';
import type { App, AppOptions } from '@adzuki/boot';
import { a, gives, takes } from './claims.js';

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

gives<Date>(a<BeanMatchers<Date>>().toHaveActiveBean(a<Target>()));
gives<Date>(a<BeanMatchers<Date>>().toHaveSkippedBean(a<Target>(), a<(string | RegExp) | undefined>()));
gives<Date>(a<BeanMatchers<Date>>().toHaveSkippedBean(a<Target>()));

takes<MockFunction>(a<(implementation?: (...args: unknown[]) => unknown) => unknown>());

gives<Container>(a<StartedTestContainer>());

takes<Target<Date>>(a<Key<Date> | Named<Date>>());

gives<TestContainer<Promise<Plan>>>(testContainer(a<App>()));
gives<TestContainer>(testContainer(a<ContainerOptions | undefined>()));
gives<TestContainer>(testContainer());

gives<TestContainer<Plan>>(a<TestContainer<Plan>>().withBeans(...a<Source[]>()));
gives<TestContainer<Plan>>(a<TestContainer<Plan>>().withAutoConfigurations(...a<Source[]>()));
gives<TestContainer<Plan>>(a<TestContainer<Plan>>().withProperties(a<PropertyInput>()));
gives<TestContainer<Plan>>(a<TestContainer<Plan>>().withProfiles(...a<string[]>()));
gives<TestContainer<Plan>>(a<TestContainer<Plan>>().spy(a<Key>()));
gives<TestContainer<Plan>>(a<TestContainer<Plan>>().only(...a<Dep[]>()));
gives<TestContainer<Promise<Plan>>>(a<TestContainer<Plan>>().withoutPackages(...a<string[]>()));
gives<TestContainer<Promise<Plan>>>(a<TestContainer<Plan>>().withEnvironment(a<AppOptions['env'] | undefined>()));
gives<TestContainer<Promise<Plan>>>(a<TestContainer<Plan>>().withEnvironment());
gives<Plan>(a<TestContainer<Plan>>().plan());
gives<Promise<StartedTestContainer>>(a<TestContainer<Plan>>().start());

useMockFunction(a<MockFunction>());
