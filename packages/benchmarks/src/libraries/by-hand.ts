import { compileFunction } from 'node:vm';
import type { Bean, Wire } from '../graph.js';

/** The floor: singletons in an array, and for the last bean the `new` expressions that a person would write. */
export const wire: Wire<number> = (beans) => {
  const places = new Map(beans.map((bean, i) => [bean, i]));
  const singletons: unknown[] = [];
  for (const { type, scope, deps } of beans) {
    singletons.push(scope === 'singleton' ? new type(...deps.map((dep) => singletons[places.get(dep)!])) : undefined);
  }
  const keys = [...beans.keys()];
  if (beans.at(-1)!.scope === 'singleton') return { keys, get: (key) => singletons[key] };

  const construct = (bean: Bean): string => `new ${bean.type.name}(${bean.deps.map(refer).join(', ')})`;
  const refer = (bean: Bean): string => (bean.scope === 'transient' ? construct(bean) : bean.name);
  const perRequest = beans
    .filter(({ scope }) => scope === 'request')
    .map((bean) => `const ${bean.name} = ${construct(bean)};`);
  const parameters = [...beans.map(({ type }) => type.name), ...beans.map(({ name }) => name)];
  const link = compileFunction(`return () => { ${perRequest.join(' ')} return ${refer(beans.at(-1)!)}; };`, parameters);
  const build = link(...beans.map(({ type }) => type), ...singletons) as () => unknown;
  return { keys, get: build, request: build };
};
