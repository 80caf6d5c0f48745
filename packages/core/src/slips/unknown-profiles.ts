import type { ConditionSpec } from '../definitions/spec.js';
import { listOf, nearMatches } from '../errors/wording.js';
import type { BeanPlan } from '../plan/plan-beans.js';
import { NONE } from '../support/values.js';

/** Warns of an active profile that nothing mentions, where something mentions one that it could be a slip for. */
export function warnOfUnknownProfiles(plan: BeanPlan): void {
  const { profiles } = plan.environment;
  const chosenHere = profiles.filter((name) => name !== 'default' && !plan.parent?.environment.profiles.includes(name));
  if (chosenHere.length === 0) return;
  const mentioned = new Set([...plan.environment.mentionedProfiles(), ...profilesInConditions(plan)]);
  const inactive = [...mentioned].filter((name) => !profiles.includes(name));
  for (const profile of chosenHere.filter((name) => !mentioned.has(name))) {
    const near = inactive.filter((name) => isNear(profile, name));
    if (near.length === 0) continue;
    plan.context.diagnostics.warn({
      code: 'unknown-profile',
      message: `The profile ${profile} is active, but no condition, document, group or file mentions it.`,
      cure: `Did you mean ${listOf(near, 'or')}? If it is right as it is, declare it with a blank adzuki.profiles.group.${profile}.`,
    });
  }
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

/** A typo, or the same word cut shorter: `prod` or `prd` for `production`, `stage` for `staging`. */
function isNear(a: string, b: string): boolean {
  const [short, long] = [a, b].map((name) => name.toLowerCase()).sort((x, y) => x.length - y.length) as [
    string,
    string,
  ];
  if (short === long) return true;
  // Names that differ in a number, or in a code of two letters, are siblings: `shard1` and `shard2`, `prod-eu` and `prod-us`.
  const pattern = (name: string): string => name.replace(/\d+|\b[a-z]{2}\b/g, '#');
  if (pattern(short) === pattern(long) || short.length < 3) return false;
  return nearMatches(short, [long]).length > 0 || abbreviates(short.length > 3 ? short.replace(/e$/, '') : short, long);
}

function abbreviates(short: string, long: string): boolean {
  let matched = 0;
  for (const letter of long) if (letter === short[matched]) matched++;
  return long[0] === short[0] && matched === short.length;
}
