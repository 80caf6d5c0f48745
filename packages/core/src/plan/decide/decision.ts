import type { Status } from '../../model/report.js';
import { BeanIndex } from '../bean-index.js';
import type { BeanCandidate, Candidate } from '../candidates.js';
import { type Replacement, standInFor } from '../replace/replace.js';
import { replacersOf, type Ruling } from './apply-rule.js';
import { type BeanCheck, type Check, hasSingleCandidate, type Pool } from './checks.js';

/** The result of the third pass: what became of each candidate, and why. */
export class Decision {
  /** The active beans, under their final names. */
  readonly activeBeans: BeanIndex;
  private readonly activeMembers = new Map<Pool, readonly BeanCandidate[]>();

  constructor(
    /** Under their final names. */
    readonly candidates: readonly Candidate[],
    readonly replacement: Replacement,
    readonly ruling: Ruling,
  ) {
    this.activeBeans = new BeanIndex(
      candidates.filter((each): each is BeanCandidate => each.kind === 'bean' && ruling.active[each.index]!),
    );
  }

  readonly isActive = (candidate: Candidate): boolean => this.ruling.active[candidate.index]!;

  statusOf(candidate: Candidate): Status {
    if (this.isActive(candidate)) return 'active';
    if (candidate.exclusion !== undefined) return 'excluded';
    return this.overrideOf(candidate) || this.activeReplacersOf(candidate).length > 0 ? 'replaced' : 'skipped';
  }

  /** The override that removed a bean. */
  overrideOf(candidate: Candidate): BeanCandidate | undefined {
    return this.replacement.removedBy.get(candidate.index);
  }

  /** The bean itself, or the override that is there in its place. */
  standInFor(bean: BeanCandidate): BeanCandidate {
    return this.latest(standInFor(bean, this.replacement.removedBy));
  }

  activeReplacersOf(candidate: Candidate): readonly BeanCandidate[] {
    return replacersOf(candidate, this.replacement).filter(this.isActive);
  }

  /** A candidate of an earlier pass, under its final name. */
  latest<C extends Candidate>(candidate: C): C {
    return this.candidates[candidate.index] as C;
  }

  isReached(candidate: Candidate): boolean {
    return candidate.root || candidate.parents.some(this.isActive);
  }

  /** Whether nothing but a replacer could keep it from being active. */
  readonly isEligible = (candidate: Candidate): boolean =>
    !this.isTakenOut(candidate) && this.isReached(candidate) && this.checksOf(candidate).every(this.holds);

  /** Whether it is excluded or overridden, whatever its conditions say. */
  isTakenOut(candidate: Candidate): boolean {
    return candidate.exclusion !== undefined || this.overrideOf(candidate) !== undefined;
  }

  /** The bean that a replacer means: the first of its targets that is eligible, or else the first. */
  targetOf(replacer: Candidate): BeanCandidate | undefined {
    const targets = this.replacement.targetsOf.get(replacer.index);
    return targets?.find(this.isEligible) ?? targets?.[0];
  }

  checksOf(candidate: Candidate): readonly Check[] {
    return this.ruling.checks[candidate.index]!;
  }

  /** Whether a check holds against the beans that are active in the end. */
  readonly holds = (check: Check): boolean => {
    switch (check.kind) {
      case 'test':
        return check.outcome.matched;
      case 'allOf':
        return check.parts.every(this.holds);
      case 'anyOf':
        return check.parts.some(this.holds);
      case 'not':
        return !check.parts.some(this.holds);
      case 'onSingleCandidate':
        return hasSingleCandidate(this.beansSeenBy(check), check.pool);
      case 'onBean':
        return this.beansSeenBy(check, 1).length > 0;
      case 'onMissingBean':
        return this.beansSeenBy(check, 1).length === 0;
    }
  };

  /** The active beans that a check sees, or the first `most` of them. */
  beansSeenBy({ pool, own }: BeanCheck, most = Infinity): readonly BeanCandidate[] {
    const first = this.activeIn(pool).slice(0, most + own.members.size);
    const seen = first.filter((bean) => !own.hides(bean, this.isActive));
    return (seen.length > 0 ? seen : pool.inherited).slice(0, most);
  }

  activeIn(pool: Pool): readonly BeanCandidate[] {
    const active = this.activeMembers.get(pool) ?? pool.members.filter(this.isActive).map((bean) => this.latest(bean));
    this.activeMembers.set(pool, active);
    return active;
  }
}
