import type { checkSwitches as Check } from './check-switches.js';

/** Loads the search when it is called. Starters import this subpath too, and a start must not pay for it. */
export const checkSwitches: typeof Check = async (...args) =>
  (await import('./check-switches.js')).checkSwitches(...args);
