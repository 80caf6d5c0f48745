import { type Dep, type Key, named, type Plan, type PlannedBean } from '@adzuki/core';
import type { HostPlan } from '@adzuki/core/host';
import { problemsOf } from '@adzuki/core/internal';
import type { InjectionToken } from '@nestjs/common';
import type { NestApp } from '../app/nest-app.js';
import { collectedKeys, collectionTokenOf, keyOf } from '../tokens.js';

/** A token under which Nest can ask for a bean, or for all the beans of a key. */
export interface Offer {
  readonly kind: 'offer';
  readonly token: InjectionToken;
  readonly key: Key;
  readonly name?: string;
  readonly isCollection?: boolean;
}

export type Offers = ReadonlyMap<InjectionToken, Offer>;

export const depOf = ({ key, name }: Offer): Dep => (name === undefined ? key : named(key, name));

/** Each key and name that the app leaves free. Those of skipped beans too, so that asking for one can be explained. */
export function offersOf({ plan, bindings }: HostPlan, app: NestApp): Offers {
  const offers = new Map<InjectionToken, Offer>();
  const offerBean = (key: Key, bean: PlannedBean): void => {
    for (const name of [undefined, bean.name, ...bean.aliases]) {
      const token = keyOf(key, name);
      if (app.ownBeans(token).length === 0) offers.set(token, { kind: 'offer', token, key, name });
    }
  };
  for (const { key, beans } of bindings) for (const bean of beans) offerBean(key, bean);
  for (const bean of skippedBeansOf(plan)) for (const key of bean.keys) offerBean(key, bean);

  const keys = [...bindings, ...offers.values()].map(({ key }) => key);
  for (const key of [...keys, ...collectedKeys]) {
    const token = collectionTokenOf(key);
    offers.set(token, { kind: 'offer', token, key, isCollection: true });
  }
  return offers;
}

export const skippedBeansOf = (plan: Plan): PlannedBean[] =>
  plan.beans.filter(({ status, external }) => status !== 'active' && !external);

/** The one bean that an offer leads to, or the problems that say why there is none. */
export function lookUp(offer: Offer, plan: Plan): { bean?: PlannedBean; problems: Plan['problems'] } {
  try {
    return { bean: plan.beansFor(depOf(offer))[0], problems: [] };
  } catch (thrown) {
    return { problems: problemsOf(thrown, (message) => ({ code: 'missing-bean', message })) };
  }
}

/** The class of a bean, as far as the plan knows it. */
export function classOf({ keys, external }: PlannedBean): Function | undefined {
  const classes = external ? [] : keys.filter((key) => typeof key === 'function');
  return classes.find((type) => !classes.some((other) => other.prototype instanceof type));
}
