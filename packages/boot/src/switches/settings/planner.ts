import { type ContainerOptions, planContainer, type Problem, type PropertySource } from '@adzuki/core';
import { type BeanPlan, type CheckedPlan, loadSources } from '@adzuki/core/internal';
import type { AppOptions } from '../../app/options.js';
import { settingsOf } from '../../app/settings.js';
import { assignmentsOf, type Combination, profilesOf } from './switch.js';

/** The app, planned under one combination. */
export interface Trial {
  readonly plan: BeanPlan;
  readonly problems: readonly Problem[];
  /** Empty if the settings could not be loaded. Then `problems` says why, and the plan is empty too. */
  readonly sources: readonly PropertySource[];
}

export const hasLoaded = (trial: Trial): boolean => trial.sources.length > 0;

/** Plans an app as `adzuki check` does when it is given flags. Starters and scanned files are loaded only once. */
export class Planner {
  constructor(
    private readonly root: string,
    private readonly app: AppOptions,
    private readonly prepared: ContainerOptions,
    /** What every combination comes on top of. */
    readonly pins: Combination,
  ) {}

  plan(combination: Combination): Trial {
    return this.planExactly([...this.pins, ...combination]);
  }

  /** Without adding the pins. */
  planExactly(combination: Combination): Trial {
    const { root, app } = this;
    const chosen = profilesOf(combination);
    const profiles = chosen.length > 0 ? chosen : app.profiles;
    const args = [...(app.args ?? []), ...assignmentsOf(combination).map((each) => `--${each}`)];
    let sources: PropertySource[] = [];
    const properties = (): PropertySource[] => {
      sources = loadSources(settingsOf(root, { ...app, args, profiles }));
      return sources;
    };
    const { beanPlan: plan, problems } = planContainer({ ...this.prepared, profiles, properties }) as CheckedPlan;
    // The sources may load, and the profiles still be refused. The plan is then made without them.
    const isPlanned = plan.environment.ownLayer.entriesUnder('').length > 0 || plan.decision.candidates.length > 0;
    return { plan, problems, sources: isPlanned || problems.length === 0 ? sources : [] };
  }
}
