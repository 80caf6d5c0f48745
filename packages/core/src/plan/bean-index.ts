import { append } from '../model/graph.js';
import type { Key } from '../model/key-types.js';
import { NONE, toArray } from '../model/values.js';
import type { BeanCandidate } from './candidates.js';

/** What an index needs of a bean. */
export type Indexed = Pick<BeanCandidate, 'name' | 'aliases' | 'hidden' | 'spec'>;

/** Beans by key and by name, each list in order. */
export class BeanIndex<B extends Indexed = BeanCandidate> {
  /** Most keys have one bean, which is kept without a list. */
  private byKey: Map<unknown, B | B[]> | undefined;
  private byName: Map<string, B[]> | undefined;

  /** Each map is built on first use; most apps never ask by name. */
  constructor(readonly beans: readonly B[]) {}

  withKey(key: Key): readonly B[] {
    this.byKey ??= indexByKey(this.beans);
    return toArray(this.byKey.get(key));
  }

  /** The bean of a key, if it has exactly one. Anything but a key has none. */
  soleWithKey(key: unknown): B | undefined {
    this.byKey ??= indexByKey(this.beans);
    const found = this.byKey.get(key);
    return Array.isArray(found) ? undefined : found;
  }

  withName(name: string): readonly B[] {
    if (!this.byName) {
      this.byName = new Map();
      for (const bean of this.beans) {
        if (bean.hidden) continue;
        append(this.byName, bean.name, bean);
        for (const alias of bean.aliases) if (alias !== bean.name) append(this.byName, alias, bean);
      }
    }
    return this.byName.get(name) ?? NONE;
  }

  /** The beans that answer to a key, a name, or both. A key alone does not reach a `qualifiedOnly` bean. */
  matching(key: Key | undefined, name: string | undefined): readonly B[] {
    if (name !== undefined)
      return this.withName(name).filter((bean) => key === undefined || bean.spec.keys.includes(key));
    const beans = this.withKey(key!);
    if (beans.length <= 1) return beans[0]?.spec.qualifiedOnly ? NONE : beans;
    return remember(unqualified, beans, () => {
      // One that only redirects to another of the beans stands for it, so that it counts once.
      const targets = beans.flatMap(({ spec }) => spec.redirectsTo ?? NONE);
      const redirectedTo = targets.map((target) => choose(this.withKey(target).filter(isUnqualified)));
      return beans.filter((bean) => isUnqualified(bean) && !redirectedTo.includes(bean));
    });
  }

  /** Like `matching`, among beans that may yet be skipped. An alias needs its target, so here the target stands for both. */
  candidatesFor(key: Key): readonly B[] {
    const beans = this.withKey(key);
    if (!beans.some(({ spec }) => spec.role === 'alias')) return this.matching(key, undefined);
    const repeats = ({ spec }: B): boolean =>
      !spec.primary &&
      spec.redirectsTo?.some((target) =>
        this.withKey(target).some((each) => beans.includes(each) && each.spec !== spec),
      ) === true;
    return beans.filter((bean) => isUnqualified(bean) && !repeats(bean));
  }
}

function indexByKey<B extends Indexed>(beans: readonly B[]): Map<unknown, B | B[]> {
  const byKey = new Map<unknown, B | B[]>();
  beans.forEach((bean) => {
    const { keys } = bean.spec;
    for (let i = 0; i < keys.length; i++) {
      const earlier = byKey.get(keys[i]);
      if (Array.isArray(earlier)) earlier.push(bean);
      else byKey.set(keys[i], earlier ? [earlier, bean] : bean);
    }
  });
  return byKey;
}

const isUnqualified = (bean: Indexed): boolean => !bean.spec.qualifiedOnly;

// Many beans may ask for one crowded key. Each list is looked through once.
const unqualified = new WeakMap<object, unknown>();
const winners = new WeakMap<object, unknown>();

function remember<T>(memory: WeakMap<object, unknown>, beans: object, compute: () => T): T {
  if (!memory.has(beans)) memory.set(beans, compute());
  return memory.get(beans) as T;
}

/** The selection rule: the only candidate; else the only primary; with no primary, the only one that is no fallback. */
export function choose<B extends Indexed>(candidates: readonly B[]): B | undefined {
  if (candidates.length <= 1) return candidates[0];
  return remember(winners, candidates, () => {
    const primaries = candidates.filter((bean) => bean.spec.primary);
    const best = primaries.length > 0 ? primaries : candidates.filter((bean) => !bean.spec.fallback);
    return best.length === 1 ? best[0] : undefined;
  });
}

/** What `find` gives in the first index where it gives anything: a container's beans hide its ancestors'. */
export function nearest<B extends Indexed>(
  indexes: readonly BeanIndex<B>[],
  find: (index: BeanIndex<B>) => readonly B[],
): readonly B[] {
  for (const index of indexes) {
    const beans = find(index);
    if (beans.length > 0) return beans;
  }
  return NONE;
}
