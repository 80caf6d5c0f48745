import 'reflect-metadata/lite';
import { container, injectable, Lifecycle } from 'tsyringe';
import type { BeanClass, Wire } from '../graph.js';

// One call of resolve is its cheapest request: a child container for each would be far slower.
const LIFECYCLES = {
  singleton: Lifecycle.Singleton,
  transient: Lifecycle.Transient,
  request: Lifecycle.ResolutionScoped,
};

export const wire: Wire<BeanClass> = (beans) => {
  for (const { type, scope, deps } of beans) {
    Reflect.defineMetadata(
      'design:paramtypes',
      deps.map((dep) => dep.type),
      type,
    );
    injectable()(type);
    container.register(type, { useClass: type }, { lifecycle: LIFECYCLES[scope] });
  }
  return {
    keys: beans.map(({ type }) => type),
    get: (key) => container.resolve(key),
    request: (key) => container.resolve(key),
  };
};
