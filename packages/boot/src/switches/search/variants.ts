import { type BeanPlan, type Candidate, parseName, reachable } from '@adzuki/core/internal';
import { hasLoaded, type Planner, type Trial } from '../settings/planner.js';
import { ProfileSurvey } from '../settings/profile-survey.js';
import { type Combination, profilesOf, type Switch } from '../settings/switch.js';
import { joinCauses, Switchboard } from '../settings/switchboard.js';
import { readingsOf } from '../settings/readings.js';
import { candidatesOf, hasSelect, shapeOf } from '../candidates.js';
import { combinationsOf } from './combinations.js';

const MAX_VARIANTS = 256;

/** The app under one combination of the switches that decide which candidates it has. */
export interface Variant {
  readonly combination: Combination;
  readonly trial: Trial;
}

/** All that the search starts from. Most apps have one variant. */
export interface Layout {
  readonly survey: ProfileSurvey;
  readonly board: Switchboard;
  /** The switches that a `select`, an exclusion or the loading of the settings rests on. */
  readonly shaping: readonly Switch[];
  readonly variants: readonly Variant[];
  readonly hasAllVariants: boolean;
  /** A plan for each set of candidates. */
  readonly plans: readonly BeanPlan[];
}

/** Finds the switches, those of the candidates that only some combinations bring too. */
export function layOut(planner: Planner, base: Trial): Layout {
  const survey = new ProfileSurvey(planner, base);
  const byShape = new Map([[shapeOf(base.plan), base.plan]]);
  for (;;) {
    const plans = [...byShape.values()];
    const board = new Switchboard(survey, base, plans, profilesOf(planner.pins).length > 0);
    const shaping = shapingSwitches(plans, survey, board);
    const variants: Variant[] = [];
    let hasAllVariants = true;
    for (const combination of combinationsOf(shaping, [], board)) {
      hasAllVariants = variants.length < MAX_VARIANTS;
      if (!hasAllVariants) break;
      variants.push({ combination, trial: combination.length === 0 ? base : planner.plan(combination) });
    }
    for (const { trial } of variants)
      if (hasLoaded(trial) && !byShape.has(shapeOf(trial.plan))) byShape.set(shapeOf(trial.plan), trial.plan);
    // A select that names its beans anew each time would never run out of shapes.
    const isDone = byShape.size === plans.length || byShape.size > MAX_VARIANTS;
    if (isDone) return { survey, board, shaping, variants, hasAllVariants, plans };
  }
}

/** The property switches that decide which profiles are active, or which files are read. */
export function steeringSwitches(board: Switchboard): Switch[] {
  const causes = joinCauses(['adzuki.profiles', 'adzuki.config'].map((name) => board.behindProperty(parseName(name))));
  return [...board.properties.values()].filter((each) => causes.switches.has(each));
}

function shapingSwitches(plans: readonly BeanPlan[], survey: ProfileSurvey, board: Switchboard): Switch[] {
  const selected = plans.flatMap(({ decision }) => decision.replacement.selections.flatMap(({ reads }) => [...reads]));
  const reshaping = [...survey.samples.values()].filter((sample) => sample.isReshaped);
  const causes = joinCauses([
    ...['adzuki.autoconfigure.exclude', ...selected].map((name) => board.behindProperty(parseName(name))),
    ...reshaping.flatMap(({ profiles }) => profiles).map((profile) => board.behindProfile(profile)),
    ...plans
      .flatMap((plan) => aroundSelects(plan).flatMap((each) => readingsOf(each, plan)))
      .map((each) => board.behind(each)),
  ]);
  const others = [...steeringSwitches(board), ...(causes.isDisplaceable ? board.profiles.all : [])];
  return board.all.filter((each) => causes.switches.has(each) || others.includes(each));
}

/** The configurations whose conditions decide whether a `select` is run. */
const aroundSelects = (plan: BeanPlan): Candidate[] => [
  ...reachable<Candidate>(candidatesOf(plan).filter(hasSelect), ({ parents }) => parents),
];
