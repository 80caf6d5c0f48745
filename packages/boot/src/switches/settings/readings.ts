import {
  type BeanPlan,
  type Candidate,
  conditionContext,
  type ConditionSpec,
  type Name,
  parseName,
  type PropertyQuestion,
} from '@adzuki/core/internal';
import { candidatesOf } from '../candidates.js';

/** What one condition reads of the settings. */
export interface Reading {
  readonly questions: readonly PropertyQuestion[];
  readonly profiles: readonly string[];
  /** The name of a condition that does not say what it asks. The members below are what it was seen to read. */
  readonly opaque?: string;
  readonly names: readonly Name[];
  readonly seesAllProfiles: boolean;
}

type Test = ConditionSpec & { kind: 'test' };

/** A candidate's conditions, without the `anyOf`, `allOf` and `not` around them. */
export function simpleConditionsOf(candidate: Candidate): ConditionSpec[] {
  const partsOf = (condition: ConditionSpec): ConditionSpec[] =>
    'parts' in condition ? condition.parts.flatMap(partsOf) : [condition];
  return candidate.spec.conditions.flatMap(partsOf);
}

export const readingsIn = (plan: BeanPlan): Reading[] => candidatesOf(plan).flatMap((each) => readingsOf(each, plan));

/** Those of excluded candidates too: choosing one may end the exclusion, by replacing the app's own profiles. */
export function profilesAskedIn({ decision }: BeanPlan): string[] {
  const conditions = decision.candidates.flatMap(simpleConditionsOf);
  return conditions.flatMap((condition) => (condition.kind === 'test' && condition.profiles) || []);
}

export function readingsOf(candidate: Candidate, plan: BeanPlan): Reading[] {
  const tests = simpleConditionsOf(candidate).filter((condition) => condition.kind === 'test');
  return tests.map((condition) => {
    const { profiles, test } = condition;
    if (!profiles && !test.questions) return watch(condition, candidate, plan);
    return { questions: test.questions ?? [], profiles: profiles ?? [], names: [], seesAllProfiles: false };
  });
}

/** Runs a condition to see what it reads. Under other settings it may read more. */
function watch({ name: opaque, test }: Test, candidate: Candidate, plan: BeanPlan): Reading {
  const names: Name[] = [];
  let seesAllProfiles = false;
  const view = plan.decision.replacement.defaults.viewFor(candidate, undefined, (name) => names.push(parseName(name)));
  const { profiles } = view;
  Object.defineProperty(view, 'profiles', {
    get: () => {
      seesAllProfiles = true;
      return profiles;
    },
  });
  try {
    test(conditionContext(plan.context, view));
  } catch {
    // It may rely on an earlier condition. Where it matters, planning reports what it threw.
  }
  return { questions: [], profiles: [], opaque, names, seesAllProfiles };
}
