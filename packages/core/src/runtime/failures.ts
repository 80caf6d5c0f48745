// The wording of what can go wrong once a container runs.
import { labelOf } from '../definitions/key.js';
import type { Environment } from '../environment/environment.js';
import { problemsOf, SEE_CAUSE } from '../errors/adzuki-error.js';
import { arrows, listOf, sentence } from '../errors/wording.js';
import type { LinkedBean } from '../plan/link/linked-bean.js';
import type { Class } from '../types/keys.js';
import type { Problem } from '../types/problem.js';

function along(path: readonly string[], problem: Problem): Problem {
  return { ...problem, path, details: { ...(path.length > 1 && { 'Needed by': [arrows(path)] }), ...problem.details } };
}

/** What a bean's own code threw. A problem of ours that passed through it keeps its code. */
export function beanFailed(
  thrown: unknown,
  bean: LinkedBean,
  path: readonly string[],
  environment: Environment,
): Problem[] {
  const describe = (message: string): Problem =>
    along(path, {
      code: 'bean-failed',
      message: `Building ${bean.title} failed: ${sentence(environment.redact(message))}`,
      cure: SEE_CAUSE,
    });
  return problemsOf(thrown, describe).map((problem) =>
    problem.path ? problem : { ...problem, path, details: { Building: [arrows(path)], ...problem.details } },
  );
}

export function closed(kind: 'container' | 'scope'): Problem {
  const cure =
    kind === 'scope' ? 'Await all work of a request before closing its scope.' : 'Stop what uses it before closing it.';
  return { code: `${kind}-closed`, message: `The ${kind} is closed.`, cure };
}

export const isClosed = (problem: Problem): boolean => problem.code.endsWith('-closed');

export function noScope(path: readonly string[], insideSingleton: boolean): Problem {
  return along(path, {
    code: 'no-scope',
    message: `${path.at(-1)} is a request bean, and there is no current scope.`,
    cure: insideSingleton
      ? 'A singleton must not fetch it while being built, or it would keep it. Call the provider during each request.'
      : 'Get it from container.createScope(), or call the provider inside scope.run(...). Across an await, run needs the option asyncContext.',
  });
}

export function notSupplied(bean: LinkedBean, path: readonly string[]): Problem {
  const label = labelOf(bean.keys[0]!);
  const message = `The scope was given no value for ${label}.`;
  return along(path, { code: 'missing-scope-value', message, cure: `Open it with createScope([[${label}, value]]).` });
}

export function notIncluded(bean: LinkedBean): Problem {
  const message = `${bean.title} is active, but was left out by the option only.`;
  return { code: 'not-included', message, cure: 'Add it to only.' };
}

export function cycle(path: readonly string[]): Problem {
  return {
    code: 'dependency-cycle',
    message: `${path[0]} is asked for while it is still being built.`,
    path,
    details: { Cycle: [arrows(path)] },
    cure: 'Keep the provider and call it later, not in a constructor, factory or init hook.',
  };
}

export function notReady(path: readonly string[]): Problem {
  return along(path, {
    code: 'async-bean',
    message: `${path.at(-1)} is built asynchronously, and is not ready.`,
    cure: 'Use await getAsync(...) or asyncProvider(...), or make it a singleton that is not lazy.',
  });
}

export function thenable(name: string): Problem {
  const message = `${name} has a then method, so a promise cannot hold it.`;
  return { code: 'thenable-bean', message, cure: 'Use get(...), or inject it.' };
}

export function undefinedResult(what: string): Problem {
  return {
    code: 'undefined-bean',
    message: `${what} returned undefined.`,
    cure: 'Return the instance. For an empty value, return null.',
  };
}

export function missingHook(bean: LinkedBean, option: string, name: string | symbol): Problem {
  const message = `The ${option} of ${bean.title} names the method ${String(name)}, which it does not have.`;
  return { code: 'missing-hook', message, cure: 'Name one of its methods, or give a function of the instance.' };
}

export function uninjectedField(bean: LinkedBean, type: Class, field: string): Problem {
  return {
    code: 'uninjected-field',
    message: `The factory of ${bean.title} returned a ${labelOf(type)} whose injected field ${field} is not set.`,
    cure: `Fields are injected only where the class is known beforehand: write bean({ useClass: ${labelOf(type)} }), or set the field in the factory.`,
  };
}

export function timedOut(milliseconds: number, pending: readonly string[]): Problem {
  return {
    code: 'start-timeout',
    message: `After ${milliseconds} ms, the start is still waiting for ${listOf(pending, 'and', 20)}.`,
    cure: 'Look for a factory or init hook that never settles, or raise startTimeout.',
  };
}
