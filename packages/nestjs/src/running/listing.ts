// Explorers, such as those of schedules and events, go through every provider. Each must meet a bean once, as a class
// provider, however many tokens lead to it.
import type { PlannedBean } from '@adzuki/core';
import { isObject } from '@adzuki/core/internal';
import type { ScannedApp } from '../app/read-container.js';
import { asClassProvider, type InstanceWrapper, relist } from '../internals.js';
import { type Graph, isBean, isOffer } from '../wiring/graph.js';
import { classOf } from '../wiring/offers.js';
import { NestContext } from './requests.js';

export function listBeansOnce({ beansModule, wrappers, overridden }: ScannedApp, graph: Graph): void {
  const { providers, metatype } = beansModule;

  function providerOf(bean: PlannedBean): InstanceWrapper | undefined {
    const tokens = graph
      .dependentsOf(bean)
      .filter(isOffer)
      .filter(({ token, isCollection }) => !isCollection && !overridden.has(token))
      .map(({ token }) => token);
    if (bean.scope !== 'singleton') {
      // An explorer asks for each instance by its class.
      const type = classOf(bean);
      if (!type || type === NestContext || !tokens.includes(type)) return undefined;
      return asClassProvider(providers.get(type)!, type, Object.create(type.prototype as object));
    }
    const alias = tokens.map((token) => providers.get(token)!).find(({ isAlias }) => isAlias);
    const shared = alias && providers.get(alias.inject![0] as symbol)!;
    const type: unknown = isObject(shared?.instance) && shared.instance.constructor;
    return typeof type === 'function' && type !== Object ? asClassProvider(shared!, type, shared!.instance) : shared;
  }

  relist(beansModule, () => {
    // A bean may hand on the instance of another bean, or of a provider.
    const seen = new Set(Array.from(wrappers.values(), ({ instance }) => instance as unknown));
    const isNew = ({ instance }: InstanceWrapper): boolean =>
      !isObject(instance) || (!seen.has(instance) && Boolean(seen.add(instance)));
    const beans = graph.nodes.filter(isBean).flatMap((bean) => providerOf(bean) ?? []);
    const fakes = Array.from(overridden.values(), (fake) => wrappers.get(fake)!);
    return [providers.get(metatype)!, ...fakes, ...beans.filter(isNew)];
  });
}
