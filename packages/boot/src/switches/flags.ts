import { assignmentsOf, type Combination, profilesOf } from './settings/switch.js';

/** The arguments of `adzuki check` for a combination. */
export function flagsOf(combination: Combination): string[] {
  const profiles = profilesOf(combination);
  return [
    ...(profiles.length > 0 ? ['--profile', profiles.join(',')] : []),
    ...assignmentsOf(combination).flatMap((assignment) => ['--set', assignment]),
  ];
}
