import type { Outcome } from '../definitions/condition.js';
import type { EnvironmentReader } from '../definitions/dependency.js';
import { labelOf } from '../definitions/key.js';
import type { BeanSpec, ConfigurationSpec, CustomizerSpec, Naming, Spec } from '../definitions/spec.js';
import { listOf } from '../errors/wording.js';
import { NONE } from '../support/values.js';
import type { Dependency, Key } from '../types/keys.js';
import type { Problem } from '../types/problem.js';
import type { BeanScope, Reason, Status } from '../types/report.js';
import type { Contributions } from './contributions.js';
import type { Declaration } from './declaration.js';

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

/** The beans that one key or name of a condition looks at, in order. */
export interface Pool {
  /** Completes "a bean ...". */
  readonly label: string;
  readonly members: readonly LinkedBean[];
  /** Active beans of the nearest ancestor container that has any. */
  readonly inherited: readonly LinkedBean[];
}

/** A condition of one element, with its tests run and its keys looked up. */
export type Check =
  | { readonly kind: 'test'; readonly name: string; readonly outcome: Outcome; readonly problems?: readonly Problem[] }
  | {
      readonly kind: 'onBean' | 'onMissingBean' | 'onSingleCandidate';
      readonly pool: Pool;
      readonly own: Contributions;
    }
  | { readonly kind: 'anyOf' | 'allOf' | 'not'; readonly parts: readonly Check[] };

/** Where one dependency comes from. */
export type Link =
  | LinkedBean
  | { readonly kind: 'list'; readonly beans: readonly LinkedBean[]; readonly byName: boolean }
  | { readonly kind: 'provider'; readonly link: Link; readonly async: boolean }
  | { readonly kind: 'environment'; readonly read: EnvironmentReader<unknown> }
  | { readonly kind: 'built-in'; readonly key: Key }
  | { readonly kind: 'absent' };

/** Anything that conditions decide. Planning fills it in step by step; after that nothing changes it. */
abstract class Candidate<S extends Spec> {
  /** Its place in the order that settles ties. */
  index = 0;
  name: string;
  status: Status = 'active';
  /** Listed by the app or as an auto-configuration, so it needs no importer. */
  root = false;
  /** The configurations that declare or import it. One must be active, unless it is a root. */
  parents: readonly Configuration[] = NONE;
  /** First reached through an auto-configuration. */
  library = false;
  package: string | undefined;
  checks: readonly Check[] = NONE;
  /** Findings that no check accounts for: exclusion, replacement and ties. */
  notes: readonly Reason[] = NONE;
  /** What is wrong with its definition. */
  faults: readonly Problem[] = NONE;

  constructor(public spec: S) {
    this.name = spec.name;
  }

  note(condition: string, matched: boolean, message: string): void {
    this.notes = [...this.notes, { condition, matched, message }];
  }
}

export class Configuration extends Candidate<ConfigurationSpec> {
  readonly kind = 'configuration';
  naming: Naming = this.spec.naming;
  readonly children: Element[] = [];
  instance: LinkedBean | undefined;
  /** Active whatever any condition says. */
  unconditional = false;
  /** Its beans' names before and after `prefix`, so that they can name each other. */
  renamed: Map<string, string> | undefined;
}

export class Customizer extends Candidate<CustomizerSpec> {
  readonly kind = 'customizer';
}

export class LinkedBean extends Candidate<BeanSpec> implements PlannedBean {
  declare readonly '~value': unknown;
  readonly kind = 'bean';
  naming: Naming = this.spec.naming;
  aliases: readonly string[] = NONE;
  /** A configuration's own instance, which reports leave out. */
  hidden = false;
  override = false;
  /** The override that removed it. */
  removedBy: LinkedBean | undefined;
  /** The beans that remove it while they are active. */
  replacers: readonly LinkedBean[] = NONE;
  /** How many containers lie above the one that it belongs to. */
  depth = 0;
  /** Its arguments, then its fields, each customizer's arguments, and `dependsOn`. Unset outside `only`. */
  links: readonly Link[] | undefined;
  needs: readonly LinkedBean[] = NONE;
  reaches: readonly LinkedBean[] = NONE;
  customizers: readonly Customizer[] = NONE;
  needsScope = false;
  eager = false;

  get '~kind'(): string {
    return 'bean';
  }
  get '~declaration'(): Declaration {
    const { type, methodName, use, deps, standalone } = this.spec;
    const of = this.parents[0]?.spec.instance?.type;
    const method = of && methodName !== undefined ? { of, name: methodName } : undefined;
    return {
      type,
      method,
      constructed: use === 'class',
      argumentCount: deps.length,
      library: this.library,
      standalone,
    };
  }
  get keys(): readonly Key[] {
    return this.spec.keys;
  }
  get scope(): BeanScope {
    return this.spec.scope;
  }
  get primary(): boolean {
    return this.spec.primary;
  }
  get fallback(): boolean {
    return this.spec.fallback;
  }
  get qualifiedOnly(): boolean {
    return this.spec.qualifiedOnly;
  }
  get order(): number | undefined {
    return this.spec.order;
  }
  get external(): boolean {
    return this.spec.use === 'external';
  }
  get metadata(): BeanSpec['metadata'] {
    return this.spec.metadata;
  }
}

export type Element = LinkedBean | Configuration | Customizer;

export const isActive = (element: Element): boolean => element.status === 'active';

/** Lowest `order` first, and those with none last. Sorting is stable, so ties keep their places. */
export function byOrder(a: LinkedBean | Customizer, b: LinkedBean | Customizer): number {
  return (a.spec.order ?? Infinity) - (b.spec.order ?? Infinity) || 0;
}

/** What a name means when `user` says it: a prefixed configuration's beans name each other without the prefix. */
export function nameSeenFrom(user: Element | undefined, name: string): string {
  return user?.parents[0]?.renamed?.get(name) ?? name;
}

/** An override by what it was aimed at, since it takes the name of the bean that it removes. */
export function overrideLabel({ spec }: LinkedBean): string {
  return `the override of ${spec.naming === 'explicit' || spec.declared.length === 0 ? spec.name : listOf(spec.declared.map(labelOf))}`;
}

/** An element's name, with the configuration and package that it is from. */
export function titleOf(element: Element): string {
  const parent = element.root ? undefined : element.parents[0];
  const from = parent && !(parent.spec.component && parent.instance === element) ? `, from ${parent.name}` : '';
  const name = element.kind === 'bean' && element.override ? overrideLabel(element) : element.name;
  return name + from + (element.package ? ` (${element.package})` : '');
}
