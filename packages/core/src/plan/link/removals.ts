import { labelOf } from '../../definitions/key.js';
import type { Key } from '../../types/keys.js';
import type { Problem } from '../../types/problem.js';
import { BeanIndex } from '../bean-index.js';
import type { BeanCandidate } from '../candidates.js';
import type { Decision } from '../decide/decision.js';
import { overrideLabel, titleOf } from '../titles.js';

/** A bean that an override removed, and that override. */
export interface Removal {
  readonly bean: BeanCandidate;
  readonly override: BeanCandidate;
}

/** Tells where an override takes a bean away under a key that it does not provide itself. */
export class Removals {
  private readonly removed: BeanIndex;
  private withoutOverrides: Decision | undefined;

  constructor(
    private readonly decision: Decision,
    /** Asked at most once, and only where it matters whether a removed bean would have been active. */
    private readonly decideWithoutOverrides: () => Decision,
  ) {
    const beans = Array.from(
      decision.replacement.removedBy.keys(),
      (index) => decision.candidates[index] as BeanCandidate,
    );
    this.removed = new BeanIndex(beans.filter((bean) => !bean.override));
  }

  get isEmpty(): boolean {
    return this.removed.beans.length === 0;
  }

  /** The beans that a key has lost: they would have been active, and no override of theirs provides it. */
  lostBy(key: Key): Removal[] {
    const { decision } = this;
    const isAimedAt = (bean: BeanCandidate): boolean =>
      bean.override && bean.spec.declared.includes(key) && bean.spec.naming !== 'explicit';
    if (decision.activeBeans.withKey(key).some(isAimedAt)) return [];
    return this.removed
      .matching(key, undefined)
      .map((bean) => ({ bean, override: decision.standInFor(bean) }))
      .filter(({ bean, override }) => !override.spec.keys.includes(key) && this.wouldBeActive(bean));
  }

  private wouldBeActive(bean: BeanCandidate): boolean {
    this.withoutOverrides ??= this.decideWithoutOverrides();
    return this.withoutOverrides.isActive(bean);
  }
}

/** An override of a bean's own class has that class's type, and so fits wherever the bean did. */
export const fitsEveryKey = ({ bean, override }: Removal): boolean => override.spec.declared.includes(bean.spec.type!);

/** `place` is where the bean is now lacking. */
export function removedByOverride({ bean, override }: Removal, key: Key, place: string): Problem {
  const label = labelOf(key);
  return {
    code: 'removed-by-override',
    message: `${place} would lose ${titleOf(bean)}: ${overrideLabel(override)} removed it, and does not provide ${label}.`,
    cure: `Override named('${bean.name}'), which keeps all its keys, or add ${label} to what the override provides.`,
  };
}
