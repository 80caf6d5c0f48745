import { Container, inject, injectable } from 'inversify';
import type { BeanClass, Wire } from '../graph.js';

export const wire =
  (jitless: boolean): Wire<BeanClass> =>
  (beans) => {
    const container = new Container({ jitless });
    for (const { type, scope, deps } of beans) {
      deps.forEach((dep, i) => inject(dep.type)(type, undefined, i));
      injectable()(type);
      const binding = container.bind(type).toSelf();
      if (scope === 'singleton') binding.inSingletonScope();
      else if (scope === 'request') binding.inRequestScope();
    }
    // Its request scope is one call of get.
    return {
      keys: beans.map(({ type }) => type),
      get: (key) => container.get(key),
      request: (key) => container.get(key),
    };
  };
