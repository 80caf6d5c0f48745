// Two beans may be one object. This keeps track of what has been done for an object, so that it is done once.
import type { Hook } from '../definitions/definition.js';
import type { Callable } from '../definitions/spec.js';
import type { Build } from './build.js';
import type { Step } from './disposal.js';

/** Whether a factory only passed on an object that another bean made, or that the container or scope was given. */
export function isBorrowed(build: Build, instance: unknown, inputs: readonly unknown[]): boolean {
  if (build.slot!.bean.spec.use === 'class') return false;
  const { values, request, home } = build;
  return (
    inputs.includes(instance) ||
    values.includes(instance) ||
    request?.values.includes(instance) ||
    home.wasGiven(instance)
  );
}

/** The disposal hooks that are promised to an instance, and the customizers that have run on it. */
export function claimsOn({ home: { family } }: Build, instance: unknown): Set<unknown> {
  if (Object(instance) !== instance) return new Set();
  let claims = family.claims.get(instance as object);
  if (!claims) family.claims.set(instance as object, (claims = new Set()));
  return claims;
}

/** A hook given as a function takes the instance; any other is a method of it. */
export function stepOf(hook: unknown, given: Hook<unknown> | undefined): Step {
  return (instance) => (hook === given ? (hook as Step)(instance) : (hook as Callable).call(instance));
}

/** Notes how to dispose an instance, leaving out what another bean has already promised to do for it. */
export function own(build: Build, instance: unknown, candidates: readonly unknown[], given?: Hook<unknown>): void {
  const functions = candidates.filter((hook) => typeof hook === 'function');
  if (functions.length === 0) return;
  const claims = claimsOn(build, instance);
  const hooks = functions.filter((hook) => !claims.has(hook) && claims.add(hook));
  if (hooks.length === 0) return;
  (build.disposals ??= []).push({
    bean: build.slot!.bean,
    instance,
    steps: hooks.map((hook) => stepOf(hook, given)),
    release: () => hooks.forEach((hook) => claims.delete(hook)),
  });
}
