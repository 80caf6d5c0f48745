// Whoever would have had a default gets the app's provider in its place, in any module and with no import.
import type { HostPlan } from '@adzuki/core/host';
import { append } from '@adzuki/core/internal';
import { type DynamicModule, type ExistingProvider, type InjectionToken, Module } from '@nestjs/common';
import { nameOf, type NestApp, type NestModule } from '../app/nest-app.js';
import { listIn } from '../app/needs.js';
import { type ModuleDefinition, typeOf } from '../app/read-metadata.js';
import { keyOf } from '../tokens.js';
import { skippedBeansOf } from './offers.js';

/** What the global module must add. */
export interface Forwards {
  readonly imports: ModuleDefinition[];
  readonly providers: ExistingProvider[];
  readonly exports: InjectionToken[];
}

export function forwardsOf(
  { plan, bindings }: HostPlan,
  app: NestApp,
  definitions: ReadonlyMap<NestModule, ModuleDefinition>,
): Forwards {
  const keys = [...skippedBeansOf(plan).flatMap((bean) => bean.keys), ...bindings.map(({ key }) => key)];
  const tokensByModule = new Map<NestModule, InjectionToken[]>();
  for (const token of new Set(keys.map((key) => keyOf(key)))) {
    const [provider, rival] = app.ownBeans(token);
    if (provider && !rival) append(tokensByModule, provider.module, token);
  }

  const forwards: Forwards = { imports: [], providers: [], exports: [] };
  for (const [module, tokens] of tokensByModule) {
    const definition = definitions.get(module)!;
    if (module.isRoot) addExports(definition, tokens);
    if (module.isGlobal) continue;
    // Exporting the module itself is best, because `overrideProvider` then makes one fake. It must leak nothing else.
    if ([...module.exports].every((token) => tokens.includes(token as InjectionToken))) {
      forwards.imports.push(definition);
      forwards.exports.push(module.type);
    } else for (const token of tokens) addAlias(forwards, definition, token);
  }
  return forwards;
}

/** A root module has no importer of its own, so its exports mean nothing else. */
function addExports(root: ModuleDefinition, tokens: readonly InjectionToken[]): void {
  if (typeof root !== 'function') root.exports = [...new Set([...(root.exports ?? []), ...tokens])];
  else Module({ exports: [...new Set([...listIn<InjectionToken>('exports', typeOf(root)), ...tokens])] })(root);
}

/** An alias cannot have the token that it stands for, so it takes two. Nest runs no hook on either. */
function addAlias(forwards: Forwards, definition: ModuleDefinition, token: InjectionToken): void {
  const alias = Symbol(nameOf(token));
  const between: DynamicModule = {
    module: class AdzukiAlias {},
    imports: [definition],
    providers: [{ provide: alias, useExisting: token }],
    exports: [alias],
  };
  forwards.imports.push(between);
  forwards.providers.push({ provide: token, useExisting: alias });
  forwards.exports.push(token);
}
