import { AdzukiError, type Container, type Key, type Problem, type Resolved } from '@adzuki/core';
import {
  checkOptions,
  type ContainerInternals,
  FUNCTION,
  internalsOf,
  kindOf,
  type Rule,
  type Rules,
} from '@adzuki/core/internal';

/** The options of {@link requestScope} and {@link withRequestScope}. */
export interface RequestScopeOptions<Incoming, Keys extends readonly Key[] = readonly Key[]> {
  /** Gives pairs of a key declared with `scopeValue` and its value for this request. */
  readonly values?: (request: Incoming) => {
    readonly [I in keyof Keys]: readonly [Keys[I], NoInfer<Resolved<Keys[I]>>];
  };
  /** Milliseconds that a scope waits for its handler once nobody is listening. Default: 20,000. */
  readonly drainTimeout?: number;
  /** Milliseconds that a scope waits for an answer to begin while the client is still there. Default: 300,000. */
  readonly idleTimeout?: number;
}

/** A container and the options given with it, checked. */
export interface Settings extends ContainerInternals {
  readonly container: Container;
  readonly values: ((request: never) => unknown) | undefined;
  readonly drainTimeout: number;
  readonly idleTimeout: number;
}

/** A timer that is set for longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;
const TIMEOUT: Rule = [
  `a number of milliseconds from 1 to ${LONGEST_TIMER}, or Infinity`,
  (value) => value === Infinity || (typeof value === 'number' && value >= 1 && value <= LONGEST_TIMER),
];
const RULES: Rules = { values: FUNCTION, drainTimeout: TIMEOUT, idleTimeout: TIMEOUT };

export const ACTION = 'give requests a scope';

/** Throws all that is wrong with them. */
export function settingsOf(
  caller: string,
  container: Container,
  options: Partial<Pick<Settings, 'values' | 'drainTimeout' | 'idleTimeout'>> | undefined,
): Settings {
  const problems: Problem[] = [];
  const internals = internalsOf(container);
  if (!internals) problems.push(notAContainer(caller, container));
  else if (!internals.hasAsyncContext) problems.push(noAsyncContext(caller));
  const checked = checkOptions(options, RULES, caller, (problem) => problems.push(problem));
  if (!internals || problems.length > 0) throw new AdzukiError(problems, { action: ACTION });
  const { values, drainTimeout = 20_000, idleTimeout = 300_000 } = checked;
  return { ...internals, container, values, drainTimeout, idleTimeout };
}

const notAContainer = (caller: string, given: unknown): Problem => ({
  code: 'invalid-option',
  message: `${caller} takes a container of this version of @adzuki/core, but got ${kindOf(given)}.`,
  cure: `Write ${caller}(await createContainer(...), ...), and install one version of @adzuki/core.`,
});

const noAsyncContext = (caller: string): Problem => ({
  code: 'no-async-context',
  message: `The container given to ${caller} has no async context, so a request would lose its scope at the first await.`,
  cure: 'Create the container with the option asyncContext: new AsyncLocalStorage(), from node:async_hooks.',
});
