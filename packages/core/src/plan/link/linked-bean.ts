import type { EnvironmentReader } from '../../definitions/dependency.js';
import type { BeanSpec, MethodAnnotation } from '../../definitions/spec.js';
import type { Key } from '../../model/key-types.js';
import type { BeanScope, Status } from '../../model/report.js';
import { NONE } from '../../model/values.js';
import type { BeanCandidate, CustomizerCandidate } from '../candidates.js';
import type { Decision } from '../decide/decision.js';
import type { PlannedBean } from '../planned-bean.js';
import { titleOf, withPackage } from '../titles.js';

/** Where one dependency comes from. */
export type Link =
  | LinkedBean
  /** Its value is the array of its beans' instances, or what `collect` makes of that. */
  | {
      readonly kind: 'list';
      readonly beans: readonly LinkedBean[];
      readonly collect?: (instances: unknown[]) => unknown;
    }
  /** With the `keys` of its arguments, it is a factory. */
  | { readonly kind: 'provider'; readonly link: Link; readonly async: boolean; readonly keys?: readonly Key[] }
  | { readonly kind: 'ifInScope'; readonly link: Link }
  /** Its beans are fetched later. Each has the annotation of `key`. */
  | { readonly kind: 'annotated'; readonly key: Key; readonly beans: readonly LinkedBean[] }
  | { readonly kind: 'argument'; readonly key: Key }
  /** A customizer's point is the bean's own, and not that of its asker. */
  | { readonly kind: 'point'; readonly isOwn: boolean }
  | { readonly kind: 'environment'; readonly read: EnvironmentReader<unknown>; readonly isProperty?: boolean }
  | { readonly kind: 'built-in'; readonly key: Key }
  | { readonly kind: 'absent' };

export const ABSENT: Link = { kind: 'absent' };

/** A customizer, as it applies to one bean. */
export interface LinkedCustomizer {
  readonly candidate: CustomizerCandidate;
  /** For a method, its configuration's instance; then one link for each of its `deps`. */
  readonly args: readonly Link[];
}

/** A node of the bean graph. Linking fills in its edges; after that nothing changes it. */
export class LinkedBean implements PlannedBean {
  declare readonly '~value': unknown;
  readonly kind = 'bean';
  spec: BeanSpec;
  readonly index: number;
  /** It is active, and the option `only` does not leave it out. */
  linked = false;
  /** For a method, its configuration's instance; then one link for each of its `deps`. */
  args: readonly Link[] = NONE;
  /** One link for each injected field. */
  fields: readonly Link[] = NONE;
  annotations: readonly MethodAnnotation[] = NONE;
  /** Those of its annotations, outermost first. */
  interceptors: readonly LinkedBean[] = NONE;
  customizers: readonly LinkedCustomizer[] = NONE;
  dependsOn: readonly Link[] = NONE;
  needs: readonly LinkedBean[] = NONE;
  reaches: readonly LinkedBean[] = NONE;
  /** Its only links are its arguments, each of which is one bean. */
  takesOnlyBeans = false;
  /** It has an argument or an injection point. */
  takesFromAsker = false;
  argumentKeys: readonly Key[] = NONE;
  needsScope = false;
  eager = false;

  constructor(
    readonly candidate: BeanCandidate,
    readonly decision: Decision,
    /** How many containers lie above the one that it belongs to. */
    readonly depth: number,
  ) {
    this.spec = candidate.spec;
    this.index = candidate.index;
  }

  /** All its links, in the order that they are resolved. */
  get links(): Link[] {
    const ofCustomizers = this.customizers.flatMap(({ args }) => args);
    return [...this.args, ...this.fields, ...this.interceptors, ...ofCustomizers, ...this.dependsOn];
  }

  get makes(): LinkedBean[] {
    return this.links.flatMap((link) => (link.kind === 'provider' && link.keys ? beansOf(link.link) : NONE));
  }

  get title(): string {
    return titleOf(this.candidate);
  }

  get nameWithPackage(): string {
    return withPackage(this.name, this.candidate.package);
  }

  get isFactory(): boolean {
    return this.spec.use === 'factory' || this.spec.use === 'method';
  }

  get takesArguments(): boolean {
    return this.argumentKeys.length > 0;
  }

  /** The name that it had before it took over that of a bean which it replaces. */
  get ownName(): string {
    return this.decision.replacement.candidates[this.index]!.name;
  }

  get '~kind'(): string {
    return 'bean';
  }
  get name(): string {
    return this.candidate.name;
  }
  get aliases(): readonly string[] {
    return this.candidate.aliases;
  }
  get hidden(): boolean {
    return this.candidate.hidden;
  }
  get status(): Status {
    return this.decision.statusOf(this.candidate);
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

export const isActive = (bean: LinkedBean): boolean => bean.decision.isActive(bean.candidate);

/** The beans that must be built before a link has its value. */
export function beansOf(link: Link): readonly LinkedBean[] {
  if (link.kind === 'bean') return [link];
  return link.kind === 'list' ? link.beans : NONE;
}

/** The beans that a link leads to, at once or through providers. */
export function beansBehind(link: Link): readonly LinkedBean[] {
  const last = behindProviders(link);
  return last.kind === 'annotated' ? last.beans : beansOf(last);
}

/** Whether a bean's own code is given another. What its customizers take does not count. */
export function isGiven(user: PlannedBean, used: PlannedBean): boolean {
  const { args, fields, dependsOn } = user as LinkedBean;
  return [...args, ...fields, ...dependsOn].flatMap(beansBehind).includes(used as LinkedBean);
}

/** What a link yields in the end, behind any providers. */
export function behindProviders(link: Link): Link {
  return link.kind === 'provider' || link.kind === 'ifInScope' ? behindProviders(link.link) : link;
}
