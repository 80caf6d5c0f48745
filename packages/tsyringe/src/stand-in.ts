// tsyringe cannot unregister, so nothing is registered until the start has succeeded. Yet the host's classes need our
// beans during the start. A child container would not do: it has its own container-scoped instances and its own list
// of things to dispose, and code that holds the host would not see it.
import type { DependencyContainer, InjectionToken } from 'tsyringe';

/** Answers for the tokens that are about to be registered. */
export interface Answers {
  has(token: InjectionToken): boolean;
  one(token: InjectionToken): unknown;
  /** `own` gives the host's own instances. */
  all(token: InjectionToken, own: () => unknown[]): unknown[];
}

type Method = 'isRegistered' | 'resolve' | 'resolveAll';

/** Puts answers in front of the host's three look-up methods. Returns the function that restores the host. */
export function standIn(host: DependencyContainer, answers: Answers): () => void {
  const cover = (method: Method, answer: (token: InjectionToken, original: () => unknown) => unknown): (() => void) => {
    const before = Object.getOwnPropertyDescriptor(host, method);
    const original = Reflect.get(host, method) as (...args: unknown[]) => unknown;
    const value = (token: InjectionToken, ...rest: unknown[]): unknown => {
      const ask = (): unknown => original.call(host, token, ...rest);
      return answers.has(token) ? answer(token, ask) : ask();
    };
    Object.defineProperty(host, method, { value, configurable: true, writable: true });
    return () => (before ? Object.defineProperty(host, method, before) : Reflect.deleteProperty(host, method));
  };
  const restorers = [
    cover('isRegistered', () => true),
    cover('resolve', (token) => answers.one(token)),
    cover('resolveAll', (token, original) => answers.all(token, original as () => unknown[])),
  ];
  return () => restorers.splice(0).forEach((restore) => restore());
}
