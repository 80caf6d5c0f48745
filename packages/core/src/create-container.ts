import type { Environment } from './environment/environment.js';
import { AdzukiError } from './errors/adzuki-error.js';
import { checkOptions } from './errors/option-rules.js';
import { type Blueprint, draw } from './plan/blueprint.js';
import type { PlannedBean } from './plan/elements.js';
import { Findings } from './plan/findings.js';
import { beansOf, behindProviders } from './plan/linker.js';
import { OPTION_RULES } from './plan/options.js';
import { buildReport } from './report/build-report.js';
import { explain } from './report/explain.js';
import { describeMiss, describeUnmet } from './report/misses.js';
import type { Container, ContainerOptions, ExternalBeans, Plan } from './runtime/api.js';
import { HOME, RunningContainer } from './runtime/container.js';
import { BUILT_INS, Home } from './runtime/home.js';
import { start } from './runtime/start.js';
import type { Dep } from './types/keys.js';
import type { Problem } from './types/problem.js';
import type { Report } from './types/report.js';

const START = Symbol.for('adzuki.start.v1');

export class CheckedPlan implements Plan {
  readonly problems: readonly Problem[];
  readonly #options: ContainerOptions;
  readonly #external: ExternalBeans | undefined;
  readonly #parent: Home | undefined;
  readonly #blueprint: Blueprint;
  #report: Report | undefined;
  #beans: readonly PlannedBean[] | undefined;

  constructor(given: ContainerOptions | undefined, external?: ExternalBeans) {
    const findings = new Findings();
    const options = (this.#options = checkOptions(given, OPTION_RULES, 'the container', findings.complain));
    this.#external = external;
    this.#parent = (options.parent as { [HOME]?: Home } | undefined)?.[HOME];
    const surroundings = { parent: this.#parent?.blueprint, external, builtIns: BUILT_INS };
    const blueprint = (this.#blueprint = draw(options, surroundings, findings));
    this.problems = [...findings.problems, ...describeUnmet(blueprint)];
    blueprint.environment.verify = () =>
      blueprint.wired.beans.flatMap((bean) =>
        bean.links!.map(behindProviders).flatMap((link) => {
          const relinked = link.kind === 'environment' ? blueprint.linker.value(link.read) : link;
          return relinked.kind === 'miss' ? describeMiss(relinked, blueprint) : [];
        }),
      );
  }

  // Made on first use: most starts never look at it.
  get report(): Report {
    return (this.#report ??= buildReport(this.#blueprint));
  }

  get environment(): Environment {
    return this.#blueprint.environment;
  }

  get propertiesRead(): Plan['propertiesRead'] {
    return this.#blueprint.propertiesRead;
  }

  get beans(): readonly PlannedBean[] {
    return (this.#beans ??= this.#blueprint.candidates.beans.filter((bean) => !bean.hidden));
  }

  beansFor(dep: Dep): readonly PlannedBean[] {
    const link = this.#blueprint.linker.link(dep);
    if (link.kind !== 'miss') return beansOf(behindProviders(link));
    throw new AdzukiError(describeMiss(link, this.#blueprint), { action: 'find a bean', plan: this });
  }

  explain(subject: Dep): string {
    return explain(subject, this.#blueprint);
  }

  async [START](beforeBuilding?: (container: Container) => void): Promise<Container> {
    if (this.problems.length > 0) throw new AdzukiError(this.problems, { plan: this });
    const home = new Home(this.#blueprint, this, this.#options, this.#parent, this.#external);
    const container = new RunningContainer(home);
    this.#external?.attach?.(container);
    beforeBuilding?.(container);
    home.logWarnings();
    await start(home);
    return container;
  }
}

/** Decides every condition and checks the whole graph. It builds no bean and throws nothing: see `problems`. */
export function planContainer(options?: ContainerOptions): Plan {
  return new CheckedPlan(options);
}

/**
 * Plans a container, unless it is given a plan, and builds its singletons. It rejects with one {@link AdzukiError} that
 * has every problem, and by then has disposed whatever it built.
 */
export async function createContainer(options?: ContainerOptions | Plan): Promise<Container> {
  const isPlan = START in Object(options);
  return (isPlan ? (options as CheckedPlan) : new CheckedPlan(options as ContainerOptions))[START]();
}

/**
 * Like {@link createContainer}, and hands the container over before any bean is built. Closing it then waits for the
 * builds under way, disposes all that was built, and makes the start reject with `container-closed`.
 */
export function startContainer(plan: Plan, beforeBuilding: (container: Container) => void): Promise<Container> {
  return (plan as CheckedPlan)[START](beforeBuilding);
}
