import { asClass, createContainer, InjectionMode, Lifetime } from 'awilix';
import type { Wire } from '../graph.js';

const LIFETIMES = { singleton: Lifetime.SINGLETON, transient: Lifetime.TRANSIENT, request: Lifetime.SCOPED };

export const wire: Wire<string> = (beans) => {
  const container = createContainer({ injectionMode: InjectionMode.CLASSIC });
  container.register(
    Object.fromEntries(beans.map(({ name, type, scope }) => [name, asClass(type, { lifetime: LIFETIMES[scope] })])),
  );
  return {
    keys: beans.map(({ name }) => name),
    get: (key) => container.resolve<unknown>(key),
    request: (key) => container.createScope().resolve<unknown>(key),
  };
};
