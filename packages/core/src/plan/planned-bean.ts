import type { Dependency, Key } from '../model/key-types.js';
import type { BeanScope, Status } from '../model/report.js';

/** A candidate bean of a plan, for tools and integrations. As a dependency it stands for exactly this bean. */
export interface PlannedBean extends Dependency {
  readonly name: string;
  /** How a message names it: with the configuration and package that it is from. The wording may change. */
  readonly title: string;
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
  /** The beans that it reaches through providers and factories. */
  readonly reaches: readonly PlannedBean[];
  /** Those of them that it has a factory of. */
  readonly makes?: readonly PlannedBean[];
  readonly metadata: Readonly<Record<string | symbol, unknown>> | undefined;
}
