import type { Key } from '../../model/key-types.js';
import { labelOf } from '../../model/key.js';
import type { Problem } from '../../model/problem.js';
import { BeanIndex } from '../bean-index.js';
import type { BeanCandidate } from '../candidates.js';
import type { Decision } from '../decide/decision.js';
import { overrideLabel, titleOf } from '../titles.js';

/** A bean that was removed, and the override or replacer that is there in its place. */
export interface Removal {
  readonly bean: BeanCandidate;
  readonly standIn: BeanCandidate;
}

/** Decides again, as if the beans that `isLeftOut` picks had not been listed. */
export type DecideWithout = (isLeftOut: (bean: BeanCandidate) => boolean) => Decision;

/** Tells where an override or a replacer takes a bean away under a key that it does not provide itself. */
export class Removals {
  private readonly standIns = new Map<BeanCandidate, BeanCandidate>();
  private readonly removed: BeanIndex;
  private withoutOverrides: Decision | undefined;
  private withoutReplacers: Decision | undefined;

  constructor(
    private readonly decision: Decision,
    /** Asked only where it matters whether a removed bean would have been active. */
    private readonly decideWithout: DecideWithout,
  ) {
    const { removedBy, replacersOf } = decision.replacement;
    for (const index of new Set([...removedBy.keys(), ...replacersOf.keys()])) {
      const bean = decision.candidates[index] as BeanCandidate;
      const standIn = removedBy.has(index) ? decision.standInFor(bean) : decision.activeReplacersOf(bean)[0];
      if (!standIn || bean.override) continue;
      const isMeantToDiffer = !standIn.override && standIn.spec.standalone;
      if (!isMeantToDiffer) this.standIns.set(bean, standIn);
    }
    this.removed = new BeanIndex([...this.standIns.keys()]);
  }

  get isEmpty(): boolean {
    return this.standIns.size === 0;
  }

  /** The beans that a key has lost: they would have been active, and what is in their place does not provide it. */
  lostBy(key: Key): Removal[] {
    const isAimedAt = (bean: BeanCandidate): boolean => isOverrideOf(key, bean);
    if (this.isEmpty || this.decision.activeBeans.withKey(key).some(isAimedAt)) return [];
    return this.removed
      .matching(key, undefined)
      .map((bean) => ({ bean, standIn: this.standIns.get(bean)! }))
      .filter((removal) => !removal.standIn.spec.keys.includes(key) && this.wouldBeActive(removal));
  }

  /** A warning for each key in a bean's `provides` that its replacer lacks. `get` may ask for it when it is too late to warn. */
  warningsOfReplacers(): Problem[] {
    const listedKeys = this.removed.beans
      .filter((bean) => !this.decision.overrideOf(bean))
      .flatMap(({ spec }) => spec.declared.filter((key) => key !== spec.type));
    return [...new Set(listedKeys)].flatMap((key) =>
      this.lostBy(key)
        .filter(({ standIn }) => !standIn.override)
        .map((removal) => removedByReplacer(removal, key)),
    );
  }

  private wouldBeActive({ bean, standIn }: Removal): boolean {
    const { decision } = this;
    if (standIn.override) {
      this.withoutOverrides ??= this.decideWithout((each) => each.override);
      return this.withoutOverrides.isActive(bean);
    }
    this.withoutReplacers ??= this.decideWithout((each) => each.spec.replaces !== undefined && decision.isActive(each));
    return this.withoutReplacers.isActive(bean);
  }
}

/** Whether a bean is an override that is aimed at every bean of a key. */
export const isOverrideOf = (key: Key, { override, spec }: BeanCandidate): boolean =>
  override && spec.declared.includes(key) && spec.naming !== 'explicit';

/** An override of a bean's own class has that class's type, and so fits wherever the bean did. */
export const fitsEveryKey = ({ bean, standIn }: Removal): boolean =>
  standIn.override && standIn.spec.declared.includes(bean.spec.type!);

/** `place` is where the bean is now lacking. */
export function describeLoss(removal: Removal, key: Key, place: string): Problem {
  const { bean, standIn } = removal;
  if (!standIn.override) return removedByReplacer(removal, key);
  const label = labelOf(key);
  return {
    code: 'removed-by-override',
    message: `${place} would lose ${titleOf(bean)}: ${overrideLabel(standIn)} removed it, and does not provide ${label}.`,
    cure: `Override named('${bean.name}'), which keeps all its keys, or add ${label} to what the override provides.`,
  };
}

function removedByReplacer({ bean, standIn }: Removal, key: Key): Problem {
  const label = labelOf(key);
  return {
    code: 'removed-by-replacer',
    message: `${label} and all(${label}) lose ${titleOf(bean)}: it is replaced by ${titleOf(standIn)}, which does not provide ${label}.`,
    cure: `Add ${label} to what ${standIn.name} provides. If it is meant to be no ${label}, give it standalone: true.`,
  };
}
