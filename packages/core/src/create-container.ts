import type { Container, ContainerOptions, Plan } from './api.js';
import { OTHER_VERSION, RunningContainer, STATE } from './container/container.js';
import { createContainerState } from './container/create-state.js';
import { announceFallback } from './container/get.js';
import { warnOfLostModifiers } from './diagnostics/lints/lost-modifiers.js';
import { warnOfOddSettings } from './diagnostics/lints/odd-settings.js';
import { type StandingDefault, standingDefaultsOf } from './diagnostics/lints/standing-defaults.js';
import { warnOfTwinKeys } from './diagnostics/lints/twin-keys.js';
import { warnOfUnknownProfiles } from './diagnostics/lints/unknown-profiles.js';
import { unprovidedKeysOf } from './diagnostics/lints/unprovided-keys.js';
import { buildReport } from './diagnostics/report/build-report.js';
import { explain } from './diagnostics/report/explain.js';
import { describeMiss } from './diagnostics/report/misses.js';
import { describeUnmet } from './diagnostics/report/unmet.js';
import { BUILT_INS } from './engine/readers.js';
import { start, startNow } from './engine/start.js';
import { AdzukiError } from './model/errors/adzuki-error.js';
import { formatWarning } from './model/errors/format-problems.js';
import { checkOptions } from './model/errors/option-rules.js';
import type { Dep } from './model/key-types.js';
import type { Problem } from './model/problem.js';
import type { Report } from './model/report.js';
import { NONE } from './model/values.js';
import { closedOwnerOf } from './ownership/owner-tree.js';
import { Diagnostics } from './plan/diagnostics.js';
import { beansBehind, behindProviders } from './plan/link/linked-bean.js';
import { linkValue } from './plan/link/value-links.js';
import { OPTION_RULES } from './plan/options.js';
import { type BeanPlan, planBeans, type PlanExtension } from './plan/plan-beans.js';
import type { PlannedBean } from './plan/planned-bean.js';
import type { Environment } from './settings/environment.js';
import type { ContainerState } from './state/owner.js';

/** Adds to a container from outside, as a host does. */
export interface Extension extends PlanExtension {
  /** Called before any bean is built. */
  attach(container: ContainerState): void;
}

const START = Symbol.for('adzuki.start.v1');
const START_NOW = Symbol.for('adzuki.start-now.v1');

export class CheckedPlan implements Plan {
  readonly problems: readonly Problem[];
  readonly #options: ContainerOptions;
  readonly #extension: Extension | undefined;
  readonly #parent: ContainerState | undefined;
  readonly #beanPlan: BeanPlan;
  readonly #defaults: readonly StandingDefault[];
  #report: Report | undefined;
  #beans: readonly PlannedBean[] | undefined;

  constructor(given: ContainerOptions | undefined, extension?: Extension) {
    const diagnostics = new Diagnostics();
    this.#options = checkOptions(given, OPTION_RULES, 'the container', diagnostics.complain);
    this.#extension = extension;
    this.#parent = (this.#options.parent as { [STATE]?: ContainerState } | undefined)?.[STATE];
    if (this.#options.parent && !this.#parent) diagnostics.complain(OTHER_VERSION);
    const plan = planBeans(
      this.#options,
      { parent: this.#parent?.beanPlan, extension, builtIns: BUILT_INS },
      diagnostics,
    );
    this.#beanPlan = plan;
    this.#defaults = standingDefaultsOf(plan);
    warnOfTwinKeys(plan, this.#defaults);
    warnOfUnknownProfiles(plan);
    warnOfLostModifiers(plan);
    warnOfOddSettings(plan);
    this.problems = [...diagnostics.problems, ...describeUnmet(plan)];
    plan.environment.verifier = { problems: () => propertyProblemsOf(plan) };
  }

  get beanPlan(): BeanPlan {
    return this.#beanPlan;
  }

  // Made on first use: most starts never look at it.
  get report(): Report {
    return (this.#report ??= buildReport(this.beanPlan));
  }

  get environment(): Environment {
    return this.beanPlan.environment;
  }

  get propertiesRead(): Plan['propertiesRead'] {
    return this.beanPlan.propertiesRead;
  }

  get beans(): readonly PlannedBean[] {
    return (this.#beans ??= this.beanPlan.graph.all.beans.filter((bean) => !bean.hidden));
  }

  beansFor(dep: Dep): readonly PlannedBean[] {
    const link = this.beanPlan.graph.linker.link(dep);
    if (link.kind !== 'miss') return beansBehind(link);
    throw new AdzukiError(describeMiss(link, this.beanPlan), { action: 'find a bean', plan: this });
  }

  explain(subject: Dep): string {
    return explain(subject, this.beanPlan);
  }

  async [START](beforeBuilding?: (container: Container) => void): Promise<Container> {
    const state = this.#open();
    beforeBuilding?.(state.facade);
    logWarnings(state);
    const pending = start(state);
    if (pending) await pending;
    return this.#started(state);
  }

  [START_NOW](): Container {
    const state = this.#open();
    logWarnings(state);
    startNow(state);
    return this.#started(state);
  }

  #open(): ContainerState {
    if (this.problems.length > 0) throw new AdzukiError(this.problems, { plan: this });
    const state = createContainerState({
      beanPlan: this.#beanPlan,
      plan: this,
      options: this.#options,
      parent: this.#parent,
    });
    state.facade = new RunningContainer(state);
    if (this.#parent) followReloads(state);
    this.#extension?.attach(state);
    return state;
  }

  #started(state: ContainerState): Container {
    const { facade, logger } = state;
    // From now on any code may have the container.
    state.isReentrant = true;
    for (const warning of unprovidedKeysOf(facade, this.#defaults)) logger.warn(formatWarning(warning));
    return facade;
  }
}

function logWarnings(container: ContainerState): void {
  const { beanPlan, logger } = container;
  for (const warning of beanPlan.context.diagnostics.warnings.values()) logger.warn(formatWarning(warning));
  for (const fallback of beanPlan.graph.winningFallbacks) announceFallback(fallback, container);
}

const isNever = (): boolean => false;

/** A child sees what its ancestors reload, so it has a say and hears of changes for as long as it is open. */
function followReloads(child: ContainerState): void {
  const { graph, environment } = child.beanPlan;
  const isClosed = (): boolean => closedOwnerOf(child) !== undefined;
  // Where a plan is started again, its environment serves several containers and outlives each of them.
  environment.isClosed = environment.isClosed ? isNever : isClosed;
  const readsProperties = graph.linked.some(({ links }) =>
    links.some((link) => behindProviders(link).kind === 'environment'),
  );
  if (!readsProperties) return;
  child.verifier = { problems: () => (isClosed() ? NONE : propertyProblemsOf(child.beanPlan)) };
  environment.reloads.verifiers.add(child.verifier);
}

/** What the beans could not use of the properties as they are now. */
function propertyProblemsOf(plan: BeanPlan): Problem[] {
  const links = plan.graph.linked.flatMap((bean) => bean.links.map(behindProviders));
  return links.flatMap((link) => {
    const relinked = link.kind === 'environment' ? linkValue(link, plan.environment) : link;
    return relinked.kind === 'miss' ? describeMiss(relinked, plan) : [];
  });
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
 * Like {@link createContainer}, without a promise. It throws, naming the bean, if one that is built at the start is
 * asynchronous.
 */
export function createContainerSync(options?: ContainerOptions | Plan): Container {
  const isPlan = START_NOW in Object(options);
  return (isPlan ? (options as CheckedPlan) : new CheckedPlan(options as ContainerOptions))[START_NOW]();
}

/**
 * Like {@link createContainer}, and hands the container over before any bean is built. Closing it then waits for the
 * builds under way, disposes all that was built, and makes the start reject with `container-closed`.
 */
export function startContainer(plan: Plan, beforeBuilding: (container: Container) => void): Promise<Container> {
  return (plan as CheckedPlan)[START](beforeBuilding);
}
