import type { ConditionContext } from '../definitions/condition.js';
import type { Key, Token } from '../model/key-types.js';
import type { Environment } from '../settings/environment.js';
import type { LayeredEnvironment } from '../settings/layered-environment.js';
import type { BeanIndex } from './bean-index.js';
import type { Diagnostics } from './diagnostics.js';

/** What every pass is given besides the last one's result. */
export interface PlanningContext {
  /** The properties and profiles, without any library's defaults. */
  readonly environment: LayeredEnvironment;
  readonly facts: ReadonlyMap<Key, unknown>;
  /** The keys that the container itself answers where no bean does: its own, and those of the facts. */
  readonly builtIns: readonly Key[];
  /** The active beans of each ancestor container, nearest first. */
  readonly ancestors: readonly BeanIndex[];
  readonly diagnostics: Diagnostics;
}

export function conditionContext({ facts }: PlanningContext, environment: Environment): ConditionContext {
  return { environment, fact: <T>(key: Token<T>) => facts.get(key) as T | undefined };
}
