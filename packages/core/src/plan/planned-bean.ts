import type { Class, Dependency, Key } from '../types/keys.js';
import type { BeanScope, Status } from '../types/report.js';

/** A candidate bean of a plan, for tools and integrations. As a dependency it stands for exactly this bean. */
export interface PlannedBean extends Dependency {
  readonly name: string;
  /** Other names that it answers to. */
  readonly aliases: readonly string[];
  readonly status: Status;
  /** All that it provides, superclasses included. */
  readonly keys: readonly Key[];
  readonly scope: BeanScope;
  /** It is a request bean, or a transient that holds one. */
  readonly needsScope: boolean;
  /** It is a singleton that is built at start. */
  readonly eager: boolean;
  readonly primary: boolean;
  readonly fallback: boolean;
  readonly qualifiedOnly: boolean;
  readonly order: number | undefined;
  /** It stands for something that another container owns. */
  readonly external: boolean;
  /** The beans that are built before it. */
  readonly needs: readonly PlannedBean[];
  /** The beans that it reaches through providers. */
  readonly reaches: readonly PlannedBean[];
  readonly metadata: Readonly<Record<string | symbol, unknown>> | undefined;
}

/** How a bean was written, for tools that compare it with its source. */
export interface Declaration {
  /** Its name, with the configuration and package that it is from. */
  readonly title: string;
  /** Its class, where that is known before it is built. */
  readonly type: Class | undefined;
  /** For a `@Bean` method: its class and its name. */
  readonly method: { readonly of: Class; readonly name: string } | undefined;
  /** Whether it is made with `new`. */
  readonly constructed: boolean;
  /** How many arguments it is given. */
  readonly argumentCount: number;
  /** It came with an auto-configuration. */
  readonly library: boolean;
  readonly standalone: boolean;
}

/** `undefined` for a bean of a core that does not tell. */
export function declarationOf(bean: PlannedBean): Declaration | undefined {
  return (bean as { '~declaration'?: Declaration })['~declaration'];
}
