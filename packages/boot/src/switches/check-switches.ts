import { AdzukiError, refuse } from '@adzuki/core';
import { checkOptions, flatName, type Rules, splitAtCommas } from '@adzuki/core/internal';
import { locateApp } from '../app/app.js';
import type { AppOptions } from '../app/options.js';
import { prepareAt } from '../prepare.js';
import { Findings } from './findings.js';
import { flagsOf } from './flags.js';
import { gapOfCut, gapsOfLayout } from './gaps.js';
import type { SwitchCheck, SwitchCheckOptions, SwitchFinding, SwitchGap } from './results.js';
import { isWarning } from './search/faults.js';
import { Search } from './search/search.js';
import { layOut } from './search/variants.js';
import { hasLoaded, Planner } from './settings/planner.js';
import { choosing, type Combination, profilesOf, type Setting } from './settings/switch.js';

/** What is held as it is given, as by `--profile` and `--set`. */
export interface Pins {
  readonly profiles: readonly string[];
  /** Each as `name=value`. */
  readonly settings: readonly string[];
}

const MAX_PLANS = 5000;

const RULES: Rules = {
  maxPlans: ['a whole number, from 1', (value) => Number.isInteger(value) && (value as number) >= 1],
};

/**
 * Searches the combinations of an app's profiles and property conditions for faults of the wiring. It builds no bean,
 * and throws only if the app, as it is given, cannot be loaded.
 */
export async function checkSwitches(app: AppOptions, pins: Pins, options?: SwitchCheckOptions): Promise<SwitchCheck> {
  const { maxPlans = MAX_PLANS } = checkOptions(options, RULES, 'checkSwitches', refuse);
  const root = locateApp(app, undefined);
  const planner = new Planner(root, app, await prepareAt(root, app), combinationOf(pins, app));
  const base = planner.plan([]);
  if (!hasLoaded(base)) throw new AdzukiError(base.problems, { action: 'check the switches' });

  const layout = layOut(planner, base);
  const { board, survey } = layout;
  const search = new Search(planner, layout);
  for (const { profiles, trial } of survey.samples.values())
    if (!hasLoaded(trial)) search.record(choosing(profiles), trial);
  search.run(app.only, maxPlans);

  const underProfiles = Array.from(survey.samples.values(), ({ trial }) => trial.plan.environment);
  const findings = new Findings(planner, search.sightings.ids, base.plan.environment, underProfiles);
  const gaps: SwitchGap[] = [...gapsOfLayout(layout), ...search.cuts.map(gapOfCut)];
  const under = (combination: Combination): string => flagsOf(findings.withoutSecrets(combination)).join(' ');
  for (const { combination, problem } of search.unloadable.values())
    gaps.push({
      kind: 'settings',
      message: `The settings do not load under ${under(combination)}: ${problem.message}`,
    });
  const confirmed: SwitchFinding[] = [];
  for (const sighting of search.sightings.all) {
    const finding = findings.confirm(sighting);
    if (finding) confirmed.push(finding);
    else gaps.push({ kind: 'condition', message: `A fault showed once, and not again: ${sighting.problem.message}` });
  }

  return {
    findings: confirmed.filter((finding) => !isWarning(finding)),
    warnings: confirmed.filter(isWarning),
    coverage: {
      complete: gaps.length === 0,
      profiles: board.profiles.all.map(({ name }) => name),
      properties: Array.from(board.properties.values(), ({ name }) => name),
      pinned: [...profilesOf(planner.pins), ...board.pinned.map(({ written }) => written)],
      plans: search.plans,
      gaps,
    },
  };
}

function combinationOf({ profiles, settings }: Pins, app: AppOptions): Combination {
  const properties = settings.map((text) => {
    const at = text.indexOf('=');
    return { kind: 'property', name: text.slice(0, at), value: text.slice(at + 1) } satisfies Setting;
  });
  // Profiles that are chosen by setting the property are pinned too. Any --profile would replace them.
  const active = properties.filter(({ name }) => flatName(name) === 'adzukiprofilesactive' && !app.profiles);
  const chosen = profiles.length > 0 ? profiles : active.flatMap(({ value }) => splitAtCommas(value));
  return [...choosing(chosen), ...properties];
}
