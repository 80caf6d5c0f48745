// Whoever would have had a default gets the app's provider in its place, in any module and with no import.
import type { HostPlan } from '@adzuki/core/host';
import { append } from '@adzuki/core/internal';
import type { InjectionToken } from '@nestjs/common';
import type { ScannedApp } from '../app/read-container.js';
import { exportFrom, type Module } from '../internals.js';
import { keyOf } from '../tokens.js';
import { skippedBeansOf } from './offers.js';

/** The tokens of the keys that beans provide, or would have provided. */
export function tokensOfBeans({ plan, bindings }: HostPlan): Set<InjectionToken> {
  const keys = [...skippedBeansOf(plan).flatMap((bean) => bean.keys), ...bindings.map(({ key }) => key)];
  return new Set(keys.map((key) => keyOf(key)));
}

export function forwardDisplacers(hostPlan: HostPlan, { app, wrappers }: ScannedApp, beansModule: Module): void {
  const tokensByModule = new Map<Module, InjectionToken[]>();
  for (const token of tokensOfBeans(hostPlan)) {
    const [provider, rival] = app.ownBeans(token);
    if (provider && !rival) append(tokensByModule, wrappers.get(provider)!.host!, token);
  }
  for (const [module, tokens] of tokensByModule) exportFrom(module, tokens, beansModule);
}
