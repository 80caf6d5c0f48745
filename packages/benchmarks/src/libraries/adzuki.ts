import { Component, createContainer } from '@adzuki/core';
import type { BeanClass, Wire } from '../graph.js';

export const wire =
  (generateCode: boolean): Wire<BeanClass> =>
  async (beans) => {
    for (const { type, scope, deps } of beans) Component({ scope, deps: deps.map((dep) => dep.type) })(type);
    const keys = beans.map(({ type }) => type);
    const container = await createContainer({ beans: keys, generateCode });
    return { keys, get: (key) => container.get(key), request: (key) => container.createScope().get(key) };
  };
