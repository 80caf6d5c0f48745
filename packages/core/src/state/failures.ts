// The wording of what can go wrong once a container runs.
import type { Plan } from '../api.js';
import { AdzukiError, problemsOf, SEE_CAUSE } from '../model/errors/adzuki-error.js';
import { arrows, listOf, sentence } from '../model/errors/wording.js';
import type { Class } from '../model/key-types.js';
import { labelOf } from '../model/key.js';
import type { Problem } from '../model/problem.js';
import type { LinkedBean } from '../plan/link/linked-bean.js';
import { originsOf } from '../plan/titles.js';
import type { Environment } from '../settings/environment.js';

export function failure(
  { plan }: { readonly plan: Plan },
  problems: readonly Problem[],
  action = 'get a bean',
): AdzukiError {
  return new AdzukiError(problems, { action, plan });
}

const namesOf = (beans: readonly LinkedBean[]): string[] => beans.map((bean) => bean.name);

/** A problem of the last bean of a path. */
function along(beans: readonly LinkedBean[], problem: Problem): Problem {
  const path = namesOf(beans);
  const askers = path.length > 1 && {
    'Needed by': [arrows(path)],
    ...originsOf(beans.slice(0, -1).map((bean) => bean.candidate)),
  };
  return { ...problem, path, details: { ...askers, ...problem.details } };
}

/** What the code of a path's last bean threw. A problem of ours that passed through it keeps its code. */
export function beanFailed(thrown: unknown, beans: readonly LinkedBean[], environment: Environment): Problem[] {
  const describe = (message: string): Problem =>
    along(beans, {
      code: 'bean-failed',
      message: `Building ${beans.at(-1)!.title} failed: ${sentence(environment.redact(message))}`,
      cure: SEE_CAUSE,
    });
  const path = namesOf(beans);
  const building = { Building: [arrows(path)], ...originsOf([beans.at(-1)!.candidate]) };
  return problemsOf(thrown, describe).map((problem) =>
    problem.path ? problem : { ...problem, path, details: { ...building, ...problem.details } },
  );
}

export function disposeFailed(thrown: unknown, bean: LinkedBean, environment: Environment): readonly Problem[] {
  return problemsOf(thrown, (message) => ({
    code: 'dispose-failed',
    message: `Disposing ${bean.title} failed: ${sentence(environment.redact(message))}`,
    path: [bean.name],
    cure: SEE_CAUSE,
  }));
}

export function listenerFailed(thrown: unknown, environment: Environment): readonly Problem[] {
  return problemsOf(thrown, (message) => ({
    code: 'listener-failed',
    message: `A close listener failed: ${sentence(environment.redact(message))}`,
  }));
}

export function closed(kind: 'container' | 'scope'): Problem {
  const cure =
    kind === 'scope' ? 'Await all work of a request before closing its scope.' : 'Stop what uses it before closing it.';
  return { code: `${kind}-closed`, message: `The ${kind} is closed.`, cure };
}

export const isAboutClosing = (problem: Problem): boolean => problem.code.endsWith('-closed');

export function noScope(path: readonly LinkedBean[]): Problem {
  const insideSingleton = path.some((bean) => bean.scope === 'singleton');
  return along(path, {
    code: 'no-scope',
    message: `${path.at(-1)!.title} is a request bean, and there is no current scope.`,
    cure: insideSingleton
      ? 'A singleton must not fetch it while being built, or it would keep it. Call the provider during each request.'
      : 'Get it from container.createScope(), or call the provider inside scope.run(...). Across an await, run needs the option asyncContext.',
  });
}

export function notSupplied(path: readonly LinkedBean[]): Problem {
  const label = labelOf(path.at(-1)!.keys[0]!);
  const message = `The scope was given no value for ${label}.`;
  return along(path, { code: 'missing-scope-value', message, cure: `Open it with createScope([[${label}, value]]).` });
}

export function notIncluded(bean: LinkedBean): Problem {
  const message = `${bean.title} is active, but was left out by the option only.`;
  return { code: 'not-included', message, cure: 'Add it to only.' };
}

export function cycle(beans: readonly LinkedBean[]): Problem {
  const path = namesOf(beans);
  return {
    code: 'dependency-cycle',
    message: `${path[0]} is asked for while it is still being built.`,
    path,
    details: { Cycle: [arrows(path)], ...originsOf(beans.map((bean) => bean.candidate)) },
    cure: 'Keep the provider and call it later, not in a constructor, factory or init hook.',
  };
}

export function notReady(path: readonly LinkedBean[]): Problem {
  return along(path, {
    code: 'async-bean',
    message: `${path.at(-1)!.title} is built asynchronously, and is not ready.`,
    cure: cureForNotReady(path),
  });
}

function cureForNotReady(path: readonly LinkedBean[]): string {
  const { name, eager } = path.at(-1)!;
  if (path.some((bean) => bean.takesArguments)) return 'Use asyncFactory(...).';
  return eager
    ? `It is asked for during the start. Inject it, list ${name} in the dependsOn of the bean that is being built, or use await getAsync(...).`
    : 'Use await getAsync(...) or asyncProvider(...), or make it a singleton that is not lazy.';
}

export function notSynchronous(bean: LinkedBean): Problem {
  return {
    code: 'async-bean',
    message: `${bean.title} is built asynchronously, and createContainerSync cannot wait.`,
    path: [bean.name],
    cure: 'Use await createContainer(...), or make it and the beans that need it lazy, and fetch them with getAsync.',
  };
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

const listOfWaits = (waits: readonly string[]): string => listOf(waits, 'and', 20);

export function timedOut(milliseconds: number, waits: readonly string[]): Problem {
  return {
    code: 'start-timeout',
    message: `After ${milliseconds} ms, the start is still waiting for ${listOfWaits(waits)}.`,
    cure: 'Look for a factory or hook that never settles, or raise startTimeout, which a child has from its parent.',
  };
}

export function stillClosing(waits: readonly string[]): Problem {
  return { code: 'still-closing', message: `The start has failed, and its clean-up waits for ${listOfWaits(waits)}.` };
}
