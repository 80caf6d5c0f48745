import type { ConditionSpec } from '../../definitions/spec.js';
import { listOf } from '../../model/errors/wording.js';
import type { Problem } from '../../model/problem.js';
import { NONE } from '../../model/values.js';
import type { BeanPlan } from '../../plan/plan-beans.js';
import { profilesInGroups } from '../../settings/profiles.js';
import { isNear, isRespelling } from './near-profiles.js';

const GROUPS = 'adzuki.profiles.group';

/** Warns of an active profile that has no effect, where something mentions one that it could be a misspelling of. */
export function warnOfUnknownProfiles(plan: BeanPlan): void {
  const { environment } = plan;
  const { profiles } = environment;
  const chosenHere = profiles.filter((name) => name !== 'default' && !plan.parent?.environment.profiles.includes(name));
  if (chosenHere.length === 0) return;
  const inGroups = profilesInGroups(environment);
  const askedFor = [...environment.profilesWithFiles, ...profilesInConditions(plan)];
  // Being a group's member is only a way to be activated, and so proves nothing.
  const known = new Set([...askedFor, ...environment.keys(GROUPS)]);
  const inactive = (names: readonly string[]): string[] =>
    [...new Set(names)].filter((name) => !profiles.includes(name));

  for (const profile of chosenHere.filter((name) => !known.has(name))) {
    const expandsGroup = environment.describe(`${GROUPS}.${profile}`).length > 0;
    const meant = expandsGroup
      ? inactive(askedFor).filter((name) => isRespelling(profile, name))
      : inactive([...askedFor, ...inGroups]).filter((name) => isNear(profile, name));
    if (meant.length > 0) plan.context.diagnostics.warn(unknownProfile(profile, meant, expandsGroup));
  }
}

function unknownProfile(profile: string, meant: readonly string[], expandsGroup: boolean): Problem {
  const otherwise = expandsGroup
    ? 'A group is found under any spelling, but conditions, documents and files need the exact one.'
    : `If it is right as it is, silence this by declaring it with a blank ${GROUPS}.${profile}.`;
  return {
    code: 'unknown-profile',
    message: `The profile ${profile} is active, but no condition, document or file mentions it.`,
    cure: `Did you mean ${listOf(meant, 'or')}? ${otherwise}`,
  };
}

function profilesInConditions(plan: BeanPlan | undefined): string[] {
  const namesIn = (condition: ConditionSpec): readonly string[] => {
    if ('parts' in condition) return condition.parts.flatMap(namesIn);
    return (condition.kind === 'test' && condition.profiles) || NONE;
  };
  if (!plan) return [];
  return [
    ...plan.decision.candidates.flatMap(({ spec }) => spec.conditions.flatMap(namesIn)),
    ...profilesInConditions(plan.parent),
  ];
}
