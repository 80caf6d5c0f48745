// `@adzuki/boot/internal`: what Adzuki's own packages share. It is outside the compatibility promise.
export { definedIn } from './app/app.js';
export { callerOf, packageFolderOf } from './app/root.js';
export { devOnlyStarters } from './discovery/dev-starters.js';
export { requireSoundPlan } from './sound-plan.js';
export { checkSwitches } from './switches/on-demand.js';
export type { SwitchCheck, SwitchCheckOptions, SwitchCoverage, SwitchFinding, SwitchGap } from './switches/results.js';
