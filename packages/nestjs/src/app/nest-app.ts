// A Nest app's modules as plain data. It is read once Nest has scanned them, and again once a test's overrides are in place.
import { append } from '@adzuki/core/internal';
import type { InjectionToken, Scope } from '@nestjs/common';

export interface Need {
  readonly token: InjectionToken;
  readonly optional: boolean;
}

/** A provider, or anything else that Nest builds: a controller, a guard, a module's own class. */
export interface NestProvider {
  readonly kind: 'provider';
  readonly token: InjectionToken;
  /** The class that Nest makes for it, if it is not a factory or a value. */
  readonly type: Function | undefined;
  readonly module: NestModule;
  readonly scope: Scope | undefined;
  readonly needs: readonly Need[];
}

export interface NestModule {
  readonly type: Function;
  readonly isGlobal: boolean;
  /** All its providers count as the app's own beans, exported or not. */
  readonly isRoot: boolean;
  readonly providers: Map<InjectionToken, NestProvider>;
  /** What is built here, but cannot be injected. */
  readonly consumers: NestProvider[];
  /** Tokens, and the classes of modules that it exports again. */
  readonly exports: ReadonlySet<unknown>;
  readonly imports: NestModule[];
}

export function nameOf(token: unknown): string {
  if (typeof token === 'function') return token.name;
  return typeof token === 'symbol' ? (token.description ?? 'a symbol') : String(token);
}

/** Such as "Signup (AppModule)". */
export const titleOf = ({ token, module }: NestProvider): string => `${nameOf(token)} (${module.type.name})`;

export class NestApp {
  /** Everything that Nest builds. */
  readonly members: readonly NestProvider[];
  readonly #own = new Map<InjectionToken, NestProvider[]>();
  readonly #globals: readonly NestModule[];

  constructor(modules: readonly NestModule[]) {
    this.members = modules.flatMap(({ providers, consumers }) => [...providers.values(), ...consumers]);
    this.#globals = modules.filter(({ isGlobal }) => isGlobal);
    for (const { providers, exports, isRoot } of modules) {
      for (const [token, provider] of providers) if (isRoot || exports.has(token)) append(this.#own, token, provider);
    }
  }

  /** The providers that count as the app's own beans: the root module's, and those that their modules export. */
  ownBeans(token: InjectionToken): readonly NestProvider[] {
    return this.#own.get(token) ?? [];
  }

  /** The provider that Nest finds for a token that is asked for in a module. */
  visibleFrom(module: NestModule, token: InjectionToken): NestProvider | undefined {
    const seen = new Set<NestModule>();
    const exportedBy = (imports: readonly NestModule[]): NestProvider | undefined => {
      for (const imported of imports) {
        if (seen.has(imported)) continue;
        seen.add(imported);
        const { exports, providers } = imported;
        const own = exports.has(token) ? providers.get(token) : undefined;
        const found = own ?? exportedBy(imported.imports.filter(({ type }) => exports.has(type)));
        if (found) return found;
      }
      return undefined;
    };
    return module.providers.get(token) ?? exportedBy([...module.imports, ...this.#globals]);
  }
}
