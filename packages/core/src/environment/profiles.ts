import { AdzukiError } from '../errors/adzuki-error.js';
import type { Environment } from './environment.js';

const GROUPS = 'adzuki.profiles.group';

export const isProfileName = (name: string): boolean => /^[\p{L}\d]([\p{L}\d_.+@-]*[\p{L}\d])?$/u.test(name);

/** The active profiles, each followed by the members of its group. */
export function activeProfiles(environment: Environment, given: readonly string[] | undefined): readonly string[] {
  const listed = (name: string): string[] => environment.get(`adzuki.profiles.${name}`, { type: 'list' }) ?? [];
  const chosen = given ?? listed('active');
  const pending = chosen.length > 0 ? chosen.toReversed() : ['default'];
  const active = new Set<string>();
  for (let profile = pending.pop(); profile !== undefined; profile = pending.pop()) {
    if (!isProfileName(profile)) {
      const cure = 'Use letters, digits and - _ . + @, with a letter or digit at each end. List several in an array.';
      throw new AdzukiError([{ code: 'invalid-profile', message: `'${profile}' is not a profile name.`, cure }]);
    }
    if (active.has(profile)) continue;
    active.add(profile);
    pending.push(...listed(`group.${profile}`).reverse());
  }
  return Object.freeze([...active]);
}

/** The names of the groups, and their members. */
export function profilesInGroups(environment: Environment): string[] {
  const isGroup = (name: string): boolean => environment.describe(`${GROUPS}.${name}`).length > 0;
  const groups = [...environment.profiles.filter(isGroup), ...environment.keys(GROUPS)];
  const members = environment.describe(GROUPS).flatMap(({ value }) => value.split(',').map((name) => name.trim()));
  return [...groups, ...members].filter(isProfileName);
}
