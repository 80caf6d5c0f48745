import { AdzukiError } from '../model/errors/adzuki-error.js';
import { listOf } from '../model/errors/wording.js';
import type { Environment } from './environment.js';
import type { PropertyNode } from './property-node.js';
import { keysAt, readAs } from './read-node.js';

type NodeAt = (name: string) => PropertyNode;

const GROUPS = 'adzuki.profiles.group';
const EXCLUSIVE = 'adzuki.profiles.exclusive';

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
    checkProfileName(profile);
    if (active.has(profile)) continue;
    active.add(profile);
    pending.push(...listed(`group.${profile}`).reverse());
  }
  for (const set of exclusiveProfiles(nodeAt)) refuseSeveralOf(set, active);
  return Object.freeze([...active]);
}

function checkProfileName(name: string): void {
  if (isProfileName(name)) return;
  const cure = 'Use letters, digits and - _ . + @, with a letter or digit at each end. List several in an array.';
  throw new AdzukiError([{ code: 'invalid-profile', message: `'${name}' is not a profile name.`, cure }]);
}

/** The sets of profiles of which at most one may be active: one list, or a list under each key. */
export function exclusiveProfiles(nodeAt: NodeAt): string[][] {
  const node = nodeAt(EXCLUSIVE);
  const lists = node.shape === 'object' ? keysAt(node).map((key) => nodeAt(`${EXCLUSIVE}.${key}`)) : [node];
  return lists.map(listAt);
}

function refuseSeveralOf(exclusive: readonly string[], active: ReadonlySet<string>): void {
  exclusive.forEach(checkProfileName);
  const rivals = [...active].filter((profile) => exclusive.includes(profile));
  if (rivals.length < 2) return;
  const message = `The profiles ${listOf(rivals)} are active, but exclude each other.`;
  const cure = `Activate one of them, or change ${EXCLUSIVE}.`;
  throw new AdzukiError([{ code: 'conflicting-profiles', message, cure }]);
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
