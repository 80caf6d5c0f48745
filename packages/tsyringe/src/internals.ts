// What tsyringe has but does not publish. Its API can neither take a registration back nor tell whose one is.
import type { DependencyContainer, InjectionToken } from 'tsyringe';

export interface Registration {
  readonly provider: object;
}

interface Internals {
  readonly parent?: Internals;
  readonly _registry: {
    entries(): Iterable<[InjectionToken, Registration[]]>;
    getAll(token: InjectionToken): Registration[];
    setAll(token: InjectionToken, registrations: Registration[]): void;
  };
  readonly interceptors: Record<'preResolution' | 'postResolution', { has(token: InjectionToken): boolean }>;
}

const internalsOf = (container: DependencyContainer): Internals => container as unknown as Internals;

export function isSupported(container: DependencyContainer): boolean {
  return (
    typeof container?.isRegistered === 'function' && typeof internalsOf(container)._registry?.setAll === 'function'
  );
}

/** Those of the nearest container that has any. `resolve` takes the last. */
export function registrationsOf(container: DependencyContainer, token: InjectionToken): Registration[] {
  for (let each: Internals | undefined = internalsOf(container); each; each = each.parent) {
    const registrations = each._registry.getAll(token);
    if (registrations.length > 0) return registrations;
  }
  return [];
}

/** Those that it or a parent has been asked about or has a registration for. */
export function tokensOf(container: DependencyContainer): Set<InjectionToken> {
  const tokens = new Set<InjectionToken>();
  for (let each: Internals | undefined = internalsOf(container); each; each = each.parent)
    for (const [token] of each._registry.entries()) tokens.add(token);
  return tokens;
}

export function unregister(
  container: DependencyContainer,
  token: InjectionToken,
  goes: (each: Registration) => boolean,
): void {
  const { _registry: registry } = internalsOf(container);
  registry.setAll(
    token,
    registry.getAll(token).filter((each) => !goes(each)),
  );
}

export function hasInterceptors(container: DependencyContainer, token: InjectionToken): boolean {
  const { preResolution, postResolution } = internalsOf(container).interceptors;
  return preResolution.has(token) || postResolution.has(token);
}

/** Has the one `resolve` or `resolveAll` that `ask` calls find these registrations. What they need in turn finds all. */
export function among<R>(container: DependencyContainer, registrations: Registration[], ask: () => R): R {
  const covered = container as { getRegistration?: unknown; getAllRegistrations?: unknown };
  const uncover = (): void => {
    delete covered.getRegistration;
    delete covered.getAllRegistrations;
  };
  const once = (found: unknown) => (): unknown => {
    uncover();
    return found;
  };
  covered.getRegistration = once(registrations.at(-1));
  covered.getAllRegistrations = once(registrations);
  try {
    return ask();
  } finally {
    uncover();
  }
}
