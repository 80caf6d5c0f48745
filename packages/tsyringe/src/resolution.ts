// A factory is told which container asks, but not for which resolution, so it cannot share `ResolutionScoped` instances.
// `delay` is given a function that resolves within both; and tsyringe neither caches nor disposes what it yields.
import { type ClassProvider, delay, type DependencyContainer, type InjectionToken } from 'tsyringe';
import { builtIn } from './platform.js';

/** Yields the container that is asked. A host has it once it has been given beans. */
export const ASKER = Symbol.for('adzuki.connected');

/** One call of `resolve`, with all that it builds. */
export interface Resolution {
  readonly container: DependencyContainer;
  resolve(token: InjectionToken): unknown;
}

export function providerOf(make: (resolution: Resolution) => unknown): ClassProvider<unknown> {
  const createProxy = (resolve: Resolution['resolve']): unknown =>
    make({ container: resolve(ASKER) as DependencyContainer, resolve });
  return {
    useClass: Object.assign(
      delay(() => Object),
      { createProxy },
    ),
  };
}

/** A resolution that lasts over several calls. tsyringe does not export the class of its context. */
export function newResolution(container: DependencyContainer): Resolution {
  const context = { scopedResolutions: new Map() };
  const resolve = container.resolve.bind(container) as (token: InjectionToken, context: object) => unknown;
  return { container, resolve: (token) => resolve(token, context) };
}

/** Whether a value may be a proxy from `delay`, found without reading from it. */
export const mayBeDelayed = builtIn('node:util')?.types.isProxy ?? isNoPromise;

/** `then` refuses anything but a promise before it reads a member. */
function isNoPromise(value: unknown): boolean {
  try {
    void (async () => {})().then.call(value, undefined, () => undefined);
    return false;
  } catch {
    return true;
  }
}
