import { AdzukiError } from '../errors/adzuki-error.js';
import type { Environment } from './environment.js';
import type { PropertyNode } from './property-node.js';
import { readAs } from './read-node.js';

type NodeAt = (name: string) => PropertyNode;

const GROUPS = 'adzuki.profiles.group';

export const DEFAULT_PROFILES: readonly string[] = Object.freeze(['default']);

export const isProfileName = (name: string): boolean => /^[\p{L}\d]([\p{L}\d_.+@-]*[\p{L}\d])?$/u.test(name);

/** The included profiles and then the chosen ones, or else the default ones; each followed by the members of its group. */
export function activeProfiles(nodeAt: NodeAt, given: readonly string[] | undefined): readonly string[] {
  const listed = (name: string): string[] => listAt(nodeAt(`adzuki.profiles.${name}`));
  const chosen = [...includedProfiles(nodeAt), ...(given ?? listed('active'))];
  const named = chosen.length > 0 ? chosen : listed('default');
  const pending = (named.length > 0 ? named : DEFAULT_PROFILES).toReversed();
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

const listAt = (node: PropertyNode): string[] => (readAs(node, 'list') as string[] | undefined) ?? [];

/** Unlike any other list, this one is gathered from every source, lowest first. */
function includedProfiles(nodeAt: NodeAt): string[] {
  const node = nodeAt('adzuki.profiles.include');
  const sources = [...new Set(node.hits.map(({ entry }) => entry.source))].reverse();
  return sources.flatMap((source) => listAt(node.where(({ entry }) => entry.source === source)));
}

/** The names of the groups, and their members. */
export function profilesInGroups(environment: Environment): string[] {
  const isGroup = (name: string): boolean => environment.describe(`${GROUPS}.${name}`).length > 0;
  const groups = [...environment.profiles.filter(isGroup), ...environment.keys(GROUPS)];
  const members = environment.describe(GROUPS).flatMap(({ value }) => value.split(',').map((name) => name.trim()));
  return [...groups, ...members].filter(isProfileName);
}
