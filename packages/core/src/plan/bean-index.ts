import { append } from '../support/graph.js';
import { NONE } from '../support/values.js';
import type { Key } from '../types/keys.js';
import type { LinkedBean } from './elements.js';

/** Beans by key and by name, each list in order. */
export class BeanIndex {
  private byKey: Map<Key, LinkedBean[]> | undefined;
  private byName: Map<string, LinkedBean[]> | undefined;

  /** Each map is built on first use; most apps never ask by name. */
  constructor(readonly beans: readonly LinkedBean[]) {}

  withKey(key: Key): readonly LinkedBean[] {
    if (!this.byKey) {
      const byKey = (this.byKey = new Map());
      this.beans.forEach((bean) => bean.spec.keys.forEach((each) => append(byKey, each, bean)));
    }
    return this.byKey.get(key) ?? NONE;
  }

  withName(name: string): readonly LinkedBean[] {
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
  matching(key: Key | undefined, name: string | undefined): readonly LinkedBean[] {
    if (name !== undefined)
      return this.withName(name).filter((bean) => key === undefined || bean.spec.keys.includes(key));
    const beans = this.withKey(key!);
    if (beans.length <= 1) return beans[0]?.spec.qualifiedOnly ? NONE : beans;
    return remember(unqualified, beans, () => beans.filter((bean) => !bean.spec.qualifiedOnly));
  }
}

// Many beans may ask for one crowded key. Each list is looked through once.
const unqualified = new WeakMap<readonly LinkedBean[], readonly LinkedBean[]>();
const winners = new WeakMap<readonly LinkedBean[], LinkedBean | undefined>();

function remember<T>(memory: WeakMap<readonly LinkedBean[], T>, beans: readonly LinkedBean[], compute: () => T): T {
  if (!memory.has(beans)) memory.set(beans, compute());
  return memory.get(beans)!;
}

/** The selection rule: the only candidate; else the only primary; with no primary, the only one that is no fallback. */
export function choose(candidates: readonly LinkedBean[]): LinkedBean | undefined {
  if (candidates.length <= 1) return candidates[0];
  return remember(winners, candidates, () => {
    const primaries = candidates.filter((bean) => bean.spec.primary);
    const best = primaries.length > 0 ? primaries : candidates.filter((bean) => !bean.spec.fallback);
    return best.length === 1 ? best[0] : undefined;
  });
}

/** What `find` gives in the first index where it gives anything: a container's beans hide its ancestors'. */
export function nearest(
  indexes: readonly BeanIndex[],
  find: (index: BeanIndex) => readonly LinkedBean[],
): readonly LinkedBean[] {
  for (const index of indexes) {
    const beans = find(index);
    if (beans.length > 0) return beans;
  }
  return NONE;
}
