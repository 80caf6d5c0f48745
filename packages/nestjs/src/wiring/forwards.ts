// Whoever would have had a default gets the app's provider in its place, in any module and with no import.
import { refuse } from '@adzuki/core';
import type { HostPlan } from '@adzuki/core/host';
import { append } from '@adzuki/core/internal';
import { type DynamicModule, type ExistingProvider, type InjectionToken, Module, Scope } from '@nestjs/common';
import { Injector } from '@nestjs/core/injector/injector.js';
import { listIn } from '../app/needs.js';
import { nameOf, type NestApp, type NestModule, type NestProvider, titleOf } from '../app/nest-app.js';
import { type ModuleDefinition, typeOf } from '../app/read-metadata.js';
import { keyOf } from '../tokens.js';
import { skippedBeansOf } from './offers.js';

/** Before this, all who inject an alias of a transient provider share one instance. */
const ALIASES_KEEP_SCOPE = 'getDependencyWrapper' in Injector.prototype;

/** What the global module must add. */
export interface Forwards {
  readonly imports: ModuleDefinition[];
  readonly providers: ExistingProvider[];
  readonly exports: InjectionToken[];
}

/** The tokens of the keys that beans provide, or would have provided. */
export function tokensOfBeans({ plan, bindings }: HostPlan): Set<InjectionToken> {
  const keys = [...skippedBeansOf(plan).flatMap((bean) => bean.keys), ...bindings.map(({ key }) => key)];
  return new Set(keys.map((key) => keyOf(key)));
}

export function forwardsOf(
  hostPlan: HostPlan,
  app: NestApp,
  definitions: ReadonlyMap<NestModule, ModuleDefinition>,
): Forwards {
  const tokensByModule = new Map<NestModule, InjectionToken[]>();
  for (const token of tokensOfBeans(hostPlan)) {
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
    } else for (const token of tokens) addAlias(forwards, definition, module.providers.get(token)!);
  }
  return forwards;
}

/** A root module has no importer of its own, so its exports mean nothing else. */
function addExports(root: ModuleDefinition, tokens: readonly InjectionToken[]): void {
  if (typeof root !== 'function') root.exports = [...new Set([...(root.exports ?? []), ...tokens])];
  else Module({ exports: [...new Set([...listIn<InjectionToken>('exports', typeOf(root)), ...tokens])] })(root);
}

/** An alias cannot have the token that it stands for, so it takes two. Nest runs no hook on either. */
function addAlias(forwards: Forwards, definition: ModuleDefinition, provider: NestProvider): void {
  if (provider.scope === Scope.TRANSIENT && !ALIASES_KEEP_SCOPE) refuseAlias(provider);
  const { token } = provider;
  const alias = Symbol(nameOf(token));
  // Early versions of Nest 11 prefer a global module's provider to a value that is imported directly: here, the alias itself.
  const source: DynamicModule = { module: class AdzukiSource {}, imports: [definition], exports: [typeOf(definition)] };
  const between: DynamicModule = {
    module: class AdzukiAlias {},
    imports: [source],
    providers: [{ provide: alias, useExisting: token }],
    exports: [alias],
  };
  forwards.imports.push(between);
  forwards.providers.push({ provide: token, useExisting: alias });
  forwards.exports.push(token);
}

function refuseAlias(provider: NestProvider): never {
  return refuse({
    code: 'invalid-host',
    message: `This version of NestJS would share one instance of the transient ${titleOf(provider)} among other modules.`,
    cure: `Provide ${nameOf(provider.token)} in the root module or in one that exports nothing else, or update NestJS to 11.2.10.`,
  });
}
