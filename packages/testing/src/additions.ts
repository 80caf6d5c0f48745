import {
  AdzukiError,
  autoConfiguration,
  type ContainerOptions,
  customizer,
  type Definition,
  type Dep,
  type Key,
  labelOf,
  type Plan,
  type PlannedBean,
  type PropertyInput,
  refuse,
  type Source,
} from '@adzuki/core';
import { toArray } from '@adzuki/core/internal';
import { requireMockFunction } from './mocks.js';
import { createSpy } from './spies.js';
import { aimOf } from './target.js';

/** What the calls on a builder have added to its options. */
export interface Additions {
  readonly beans: readonly Source[];
  readonly autoConfigurations: readonly Source[];
  /** Functions, so that each container gets mocks of its own. */
  readonly overrides: readonly (() => Definition)[];
  readonly spies: readonly Key[];
  /** The names that were given to `withoutInterceptor`. */
  readonly interceptorNames: readonly string[];
  readonly properties: readonly PropertyInput[];
  readonly profiles: readonly string[];
  readonly only: readonly Dep[];
}

export const NOTHING: Additions = {
  beans: [],
  autoConfigurations: [],
  overrides: [],
  spies: [],
  interceptorNames: [],
  properties: [],
  profiles: [],
  only: [],
};

/** The options with the additions laid over them. */
export function combine(options: ContainerOptions, additions: Additions): ContainerOptions {
  const join = <T>(given: T | readonly T[] | undefined, added: readonly T[]): T[] | undefined =>
    added.length > 0 ? [...toArray(given), ...added] : (given as T[] | undefined);
  return {
    ...options,
    beans: join(options.beans, additions.beans),
    autoConfigurations: join(options.autoConfigurations, [...additions.autoConfigurations, ...spying(additions.spies)]),
    overrides: join(
      options.overrides,
      additions.overrides.map((define) => define()),
    ),
    properties: [...additions.properties.toReversed(), options.properties ?? []],
    profiles: join(options.profiles, additions.profiles),
    only: join(options.only, additions.only),
  };
}

/** The last of the auto-configurations, so that a spy wraps what every other customizer has left. */
function spying(keys: readonly Key[]): Definition[] {
  if (keys.length === 0) return [];
  const create = requireMockFunction();
  const spy = (instance: unknown): unknown => createSpy(instance, create);
  const beans = keys.map((key) => customizer(key, spy, { replace: true }));
  return [autoConfiguration({ name: 'adzuki.testing.spies', order: Number.MAX_VALUE, beans })];
}

/** A customizer with no bean is fine, but a spy that watches nothing would let its test pass. */
export function requireSpiedBeans(plan: Plan, spies: readonly Key[]): void {
  if (spies.length === 0 || plan.problems.length > 0) return;
  const keys = spies.map((key) => aimOf(key).provides!);
  const spied = spiedBeansOf(plan);
  const unmatched = keys.filter((key) => !spied.some((bean) => bean.keys.includes(key)));
  if (unmatched.length === 0) return;
  const problems = unmatched.map((key) => ({
    code: 'unmatched-spy',
    message: `A spy matches nothing: this container makes no bean that provides ${labelOf(key)}.`,
    cure: plan.explain(key),
  }));
  throw new AdzukiError(problems, { plan });
}

const spiedBeansOf = (plan: Plan): PlannedBean[] =>
  plan.beans.filter((_, i) => plan.report.beans[i]!.customizedBy.includes('spy'));

/** A new instance of a transient has seen none of its users' calls, so a test that it was never called would pass. */
export function refuseUnusedSpy(plan: Plan, target: Dep): void {
  const [bean] = plan.beansFor(target);
  if (bean?.scope !== 'transient' || !spiedBeansOf(plan).includes(bean)) return;
  const user = plan.beans.find(({ needs, reaches }) => [...needs, ...reaches].includes(bean));
  if (!user) return;
  const message = `${bean.name} is transient, so each instance is a spy of its own, and a new one has recorded nothing.`;
  const cure = `Look at the instance that ${user.name} got, or use mock, which gives all users one.`;
  refuse({ code: 'invalid-spy', message, cure }, 'give a spy');
}
