import { append, type BeanPlan, listOf, titleOf } from '@adzuki/core/internal';
import type { SwitchGap } from './results.js';
import type { Cut } from './search/search.js';
import { type Layout, steeringSwitches } from './search/variants.js';
import type { Switch } from './settings/switch.js';
import { readingsOf } from './settings/readings.js';
import { candidatesOf, hasSelect } from './candidates.js';

const SHOWN = 8;

const gap = (kind: SwitchGap['kind'], message: string): SwitchGap => ({ kind, message });

const namesOf = (switches: readonly Switch[]): string =>
  listOf(
    switches.map(({ name }) => name),
    'and',
    SHOWN,
  );

/** What decides the wiring besides the switches, and the switches that cannot be followed. */
export function gapsOfLayout({ plans, board, survey, shaping, variants, hasAllVariants }: Layout): SwitchGap[] {
  const tooMany = `${namesOf(shaping)} decide what is selected or excluded. Only ${variants.length} of their combinations were searched.`;
  return [
    ...opaqueConditionsIn(plans).map((message) => gap('condition', message)),
    ...[...new Set(plans.flatMap(selectsIn))].map((message) => gap('select', message)),
    ...board.unreachable.map(({ written }) =>
      gap('settings', `The property ${written} was not varied: no flag can have its name.`),
    ),
    ...steeringSwitches(board).map(({ name }) =>
      gap('settings', `The property ${name} also chooses profiles or files, and what those bring was not followed.`),
    ),
    ...placeholdersAddingProfiles(plans[0]!).map((name) =>
      gap('settings', `The placeholder in ${name} may add profiles that nothing else can switch, and was not varied.`),
    ),
    ...survey.crowdedDocuments.map((origin) =>
      gap('cut-short', `The document at ${origin} has too many profiles to try each way of switching it.`),
    ),
    ...(hasAllVariants ? [] : [gap('cut-short', tooMany)]),
  ];
}

const placeholdersAddingProfiles = ({ environment }: BeanPlan): string[] =>
  environment.ownLayer.contents.templates
    .filter(({ name }) => /^adzukiprofiles(include|group)/.test(name.flat))
    .map(({ written }) => written);

function opaqueConditionsIn(plans: readonly BeanPlan[]): string[] {
  const owners = new Map<string, string[]>();
  for (const plan of plans) {
    for (const candidate of candidatesOf(plan))
      for (const { opaque } of readingsOf(candidate, plan)) if (opaque) append(owners, opaque, titleOf(candidate));
  }
  return [...owners].flatMap(([name, titles]) =>
    [...new Set(titles)].map((title) => `${name} on ${title} was not varied.`),
  );
}

function selectsIn(plan: BeanPlan): string[] {
  const run = plan.decision.replacement.selections.map(({ owner }) => owner);
  const owners = [...run, ...candidatesOf(plan).filter(hasSelect)];
  return owners.map(
    (owner) => `select(...)${owner ? ` in ${titleOf(owner)}` : ''} was not varied, and may choose other beans.`,
  );
}

export function gapOfCut({ switches, suspects, size, covered }: Cut): SwitchGap {
  const places = listOf([...new Set(suspects.map(({ label }) => label))], 'and', 3);
  const message = `Cut short: ${places}. ${covered} combinations of ${namesOf(switches)} were tried, but not all with ${size} or more settings.`;
  return gap('cut-short', message);
}
