import type { Problem } from './problem.js';

/** How long an instance lives: as long as the container, one injection, or one request scope. */
export type BeanScope = 'singleton' | 'transient' | 'request';

/** What became of a candidate: it is there, a condition failed, it was excluded, or another bean took its place. */
export type Status = 'active' | 'skipped' | 'excluded' | 'replaced';

/** One finding behind a status. */
export interface Reason {
  /** The condition, such as `onMissingBean`; or `configuration`, `order`, `exclude`, `replaces` or `override`. */
  readonly condition: string;
  readonly matched: boolean;
  readonly message: string;
}

/** What the report says of any element. */
export interface ReportEntry {
  readonly name: string;
  readonly status: Status;
  /** Empty for an active element with no condition. */
  readonly reasons: readonly Reason[];
  /** The name of the configuration that declares or first imports it. */
  readonly configuration?: string;
  /** The package that it was discovered in. */
  readonly package?: string;
}

/** A candidate bean. */
export interface BeanReport extends ReportEntry {
  /** The labels of its keys. */
  readonly provides: readonly string[];
  readonly scope: BeanScope;
  readonly primary: boolean;
  readonly fallback: boolean;
  /** Other names that it answers to, taken from beans it replaced. */
  readonly aliases: readonly string[];
  /** The names of the beans that it is given, through providers too. */
  readonly dependencies: readonly string[];
  /** Its arguments, factories, `InjectionPoint`, `ifUnique`, `ifInScope` and `annotatedWith` dependencies, as text. Unset if it has none. */
  readonly takes?: readonly string[];
  /** Each annotation with its method, such as `@acme.retry on charge`. Unset if it has none, or is not active. */
  readonly annotations?: readonly string[];
  /** The names of its interceptors, outermost first. Unset if it has none. */
  readonly interceptedBy?: readonly string[];
  /** The names of its customizers, in the order that they run. */
  readonly customizedBy: readonly string[];
}

/** A configuration or auto-configuration. */
export interface ConfigurationReport extends ReportEntry {
  readonly auto: boolean;
}

/** Every decision of a plan, as JSON data with no secret in it. Each list is in the order that settles ties. */
export interface Report {
  readonly profiles: readonly string[];
  readonly beans: readonly BeanReport[];
  readonly configurations: readonly ConfigurationReport[];
  readonly customizers: readonly ReportEntry[];
  readonly warnings: readonly Problem[];
}
