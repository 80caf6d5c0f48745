// `overrideProvider` replaces a provider of ours. It becomes an override of the bean, so that beans get the fake too and
// the real one is never built.
import { bean, type Definition } from '@adzuki/core';
import type { InjectionToken } from '@nestjs/common';
import type { NestProvider } from '../app/nest-app.js';
import type { ScannedApp } from '../app/read-container.js';
import { type Graph, STANDS_FOR } from '../wiring/graph.js';
import type { Offer } from '../wiring/offers.js';

/** Whether a token was offered only to explain that it has no bean. An override of it has none to replace. */
export function hadNoBean(token: InjectionToken, planned: Graph): boolean {
  const offer = planned.offers.get(token);
  return offer !== undefined && !offer.isCollection && planned.needsOf(offer).length === 0;
}

export function overridesOf(
  { overridden }: ScannedApp,
  planned: Graph,
  instanceOf: (fake: NestProvider) => unknown,
): Definition[] {
  const overrideOf = ({ key, name }: Offer, fake: NestProvider): Definition =>
    bean({
      provides: key,
      name,
      useFactory: () => instanceOf(fake),
      init: false,
      destroy: false,
      metadata: { [STANDS_FOR]: fake },
    });
  return [...overridden].flatMap(([token, fake]) => {
    const offer = planned.offers.get(token);
    return offer && !offer.isCollection && !hadNoBean(token, planned) ? overrideOf(offer, fake) : [];
  });
}
