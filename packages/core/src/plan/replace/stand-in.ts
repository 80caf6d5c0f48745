import type { BeanSpec } from '../../definitions/spec.js';
import type { Key } from '../../model/key-types.js';
import { NONE } from '../../model/values.js';
import type { BeanIndex } from '../bean-index.js';
import type { BeanCandidate } from '../candidates.js';

type Rank = Pick<BeanSpec, 'primary' | 'fallback'>;

/** An override, with the beans that it is aimed at. What it takes from them rests on them alone. */
export class StandIn {
  readonly byName: boolean;
  /** The keys that it is aimed at. One by name may have none. */
  readonly aimedKeys: readonly Key[];
  /** The beans of this container that it matches. */
  readonly local: readonly BeanCandidate[];
  /** Those, and the ancestors'. */
  readonly originals: readonly BeanCandidate[];
  readonly keys: readonly Key[];
  /** The originals' names that it answers to. A later override may take some. */
  readonly names: Set<string>;
  private rank: Rank;

  constructor(
    readonly override: BeanCandidate,
    beans: BeanIndex,
    ancestors: readonly BeanIndex[],
  ) {
    const { declared, type, naming, keys } = override.spec;
    this.byName = naming === 'explicit';
    // Beside a name, the class of the override itself says nothing of its target.
    this.aimedKeys = this.byName && declared[0] === type ? NONE : declared;
    this.local = this.search(beans);
    this.originals = [...this.local, ...ancestors.flatMap((index) => this.search(index))];
    this.keys = this.aimedKeys.length > 0 ? keys : [...new Set([...keys, ...this.specs.flatMap((spec) => spec.keys)])];
    this.names = new Set(this.originals.flatMap((bean) => [bean.name, ...bean.aliases]));
    this.rank = this.inheritedRank();
  }

  /** Whether a later override provides what this one was aimed at, and so can take its place for a bean. */
  yieldsTo(later: StandIn): boolean {
    return this.aimedKeys.length === 0 || this.aimedKeys.some((key) => later.keys.includes(key));
  }

  /** Gives up the names that a later override has. Of the two, `get` then picks the later, unless the originals' rank says otherwise. */
  giveWayTo(later: StandIn): void {
    const shared = [...later.names].filter((name) => this.names.has(name));
    for (const name of shared) this.names.delete(name);
    if (shared.length === 0 || later.rank.primary || later.rank.fallback) return;
    const primary = this.originals.some((bean) => bean.spec.primary && this.names.has(bean.name));
    this.rank = { primary, fallback: !primary };
  }

  /** The override as later passes see it. */
  toCandidate(): BeanCandidate {
    const { override, byName, specs } = this;
    const own = override.spec;
    const ownNames = new Set(this.originals.map((bean) => bean.name).filter((name) => this.names.has(name)));
    const name = !byName && ownNames.size === 1 ? [...ownNames][0]! : own.name;
    const isQualified = byName && specs.every((spec) => spec.qualifiedOnly);
    const spec: BeanSpec = {
      ...own,
      ...this.rank,
      keys: this.keys,
      order: own.order ?? specs.find(({ order }) => order !== undefined)?.order,
      qualifiedOnly: own.qualifiedOnly || isQualified,
    };
    return {
      ...override,
      spec,
      name,
      aliases: [...new Set([own.name, ...this.names])].filter((each) => each !== name),
    };
  }

  private get specs(): BeanSpec[] {
    return this.originals.map((bean) => bean.spec);
  }

  private search(index: BeanIndex): readonly BeanCandidate[] {
    const { aimedKeys } = this;
    if (!this.byName) return [...new Set(aimedKeys.flatMap((key) => index.withKey(key)))];
    const fits = (bean: BeanCandidate): boolean => aimedKeys.some((key) => bean.spec.keys.includes(key));
    return index.withName(this.override.name).filter((bean) => aimedKeys.length === 0 || fits(bean));
  }

  /** One that singles beans out, by name or by their class, ranks as the best of them: which is active is not known. */
  private inheritedRank(): Rank {
    const { primary, fallback } = this.override.spec;
    const singledOut = this.byName ? this.specs : this.specs.filter(({ type }) => this.aimedKeys.includes(type!));
    const isComplete = singledOut.length > 0 && singledOut.length === this.originals.length;
    if (!isComplete) return { primary, fallback };
    return {
      primary: primary || singledOut.some((spec) => spec.primary),
      fallback: fallback || singledOut.every((spec) => spec.fallback),
    };
  }
}
