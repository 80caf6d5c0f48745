import { nearMatches, type Problem } from '@adzuki/core';
import { flatName } from '@adzuki/core/internal';
import type { Document } from '../formats/document.js';

export const ON_PROFILE = 'adzuki.config.activate.on-profile';

const SLIPS = [
  /^(spring|adzuki)(config)?activat/,
  /^(spring|adzuki)\w*(on|for|if|when)profiles?$/,
  /^(spring|adzuki)(config)?profiles?$/,
  /^(\w*configactivate|activate)?onprofiles?$/,
];

/** The entries at or under a reserved name, however they spell it. */
export const under = (name: string, document: Document): Document =>
  document.filter((entry) => flatName(entry.name).startsWith(flatName(name)));

/** The problem of a key that looks meant to limit its document to a profile. Passed over, it would apply under all. */
export function activationSlipIn(document: Document): Problem | undefined {
  const right = flatName(ON_PROFILE);
  const slip = document.find(({ name, value, '~notes': notes }) => {
    const flat = flatName(name).replace(/\d+$/, '');
    const isEmptyGroup = flat.endsWith('profiles') && (value === '' || notes?.form === 'object');
    if (flat === right || isEmptyGroup) return false;
    const isTypo = Math.abs(flat.length - right.length) <= 2 && nearMatches(flat, [right]).length > 0;
    return isTypo || SLIPS.some((pattern) => pattern.test(flat));
  });
  if (!slip) return undefined;
  return {
    code: 'unknown-property',
    message: `${slip.origin} sets ${slip.name}, which does not choose a profile.`,
    cure: `Write ${ON_PROFILE}. To activate a profile, write adzuki.profiles.active.`,
  };
}
