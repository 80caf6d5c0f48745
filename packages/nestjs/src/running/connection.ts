import { AdzukiError, type Container, type ContainerOptions, type Environment } from '@adzuki/core';
import { type HostPlan, type HostService, planHost } from '@adzuki/core/host';
import { formatWarning, internalsOf } from '@adzuki/core/internal';
import type { ModulesContainer } from '@nestjs/core';
import type { NestProvider } from '../app/nest-app.js';
import { type Layout, readContainer, type ScannedApp } from '../app/read-container.js';
import { hookFirst, moveLast, withholdHooks } from '../internals.js';
import { keyOf } from '../tokens.js';
import { problemsAcross, splitsOf } from '../wiring/checks.js';
import { Graph, isBean, isProvider, type Node } from '../wiring/graph.js';
import { NestHost } from '../wiring/nest-host.js';
import { depOf, type Offer } from '../wiring/offers.js';
import type { BeanProviders, RequestRunner, Supplier } from '../wiring/providers.js';
import { ignoredByNest, unprovidedKeys } from '../wiring/slips.js';
import { deferred } from './deferred.js';
import { HookCalls } from './hook-calls.js';
import { NestInstances } from './instances.js';
import { listBeansOnce } from './listing.js';
import { showBuilt } from './lookups.js';
import { hadNoBean, overridesOf } from './overrides.js';
import { Requests } from './requests.js';
import { StartWaits } from './start-waits.js';
import { mayOutliveRequest } from './transients.js';

/** What was worked out before a test's overrides were in place. */
export interface Blueprint extends Layout, Pick<BeanProviders, 'shared'> {
  readonly options: ContainerOptions & Required<Pick<ContainerOptions, 'logger'>>;
  readonly planned: Graph;
}

/**
 * The container of one running Nest app. It plans again, with a test's overrides, and starts while Nest builds: each side
 * waits for the other bean by bean, never for its whole start.
 */
export class Connection implements Supplier {
  readonly started: Promise<Container>;
  readonly graph: Graph;
  readonly #scanned: ScannedApp;
  readonly #host: NestHost;
  readonly #waits: StartWaits;
  readonly #instances: NestInstances;
  readonly #waiters = new Map<Offer, readonly HostService[]>();
  /** The container, from when a bean first asks Nest for something, which may be during the start. */
  readonly #asking = deferred<Container>();
  /** Resolves if the container's start may be waiting for what takes the container. */
  readonly #isContainerNeeded = deferred<void>();
  /** Rejects if the start would wait for ever. */
  readonly #deadlock = deferred<never>();
  #container: Container | undefined;
  /** Nest has built all its singletons. */
  #isBuilt = false;
  #isDeadlocked = false;
  #hooks: HookCalls | undefined;
  #requests: Promise<Requests> | undefined;

  constructor(modules: ModulesContainer, blueprint: Blueprint) {
    const { options, planned } = blueprint;
    const scanned = readContainer(modules, blueprint, (token) => hadNoBean(token, planned));
    this.#scanned = scanned;
    let asking: Container | undefined;
    this.#host = new NestHost(
      scanned.app,
      (request) => {
        this.#asking.resolve((asking = request.container));
        return this.#instances.resolve(request);
      },
      (bean) => (this.#isBuilt && !mayOutliveRequest(bean, this.graph, scanned, modules) ? 'scope' : 'container'),
      (beans) => (this.#waits.note(beans), []),
    );
    const fakes = overridesOf(scanned, planned, (fake) => this.#instanceOf(fake));
    const hostPlan = planHost(this.#host, { ...options, overrides: [...(options.overrides ?? []), ...fakes] });
    this.graph = new Graph(scanned.app, planned.offers, hostPlan, scanned.overridden);
    this.#instances = new NestInstances(scanned, this.graph);

    const problems = [
      ...hostPlan.problems,
      ...problemsAcross(this.graph, hostPlan),
      ...splitsOf(blueprint.shared, this.graph),
    ];
    if (problems.length > 0) throw new AdzukiError(problems, { plan: hostPlan.plan });
    for (const warning of [...unprovidedKeys(this.graph, hostPlan), ...ignoredByNest(hostPlan)])
      options.logger.warn(formatWarning(warning));
    this.#takePlace(modules);
    this.#waits = new StartWaits(scanned, this.graph, {
      callingBean: () => internalsOf(asking)?.callingBean(),
      onContainerNeeded: this.#isContainerNeeded.resolve,
      onCycle: (error) => {
        this.#isDeadlocked = true;
        this.#deadlock.reject(error);
        this.#instances.abort(error);
      },
    });
    this.started = this.#start(hostPlan);
    // Nest has no hook for a start that fails, and reports the failure itself.
    this.#instances
      .watch()
      .then(() => this.#onBuilt())
      .catch((failure: unknown) => this.#closeAfter(failure))
      .catch((error: Error) => options.logger.error(error.message));
    this.started.catch(() => undefined);
  }

  /** Nest has begun to build each provider by now, so how they are listed no longer matters to it. */
  #takePlace(modules: ModulesContainer): void {
    const { beansModule } = this.#scanned;
    // A provider that its module keeps to itself must not hide a bean from `app.get`.
    moveLast(beansModule, modules);
    listBeansOnce(this.#scanned, this.graph);
    hookFirst(beansModule);
    withholdHooks(beansModule, ({ token }) => token !== beansModule.metatype);
    for (const module of this.#scanned.modules) withholdHooks(module, (wrapper) => this.hooks.isTaken(wrapper));
  }

  async #start(hostPlan: HostPlan): Promise<Container> {
    try {
      this.#container = await hostPlan.connect();
      return this.#container;
    } catch (error) {
      if (!(error instanceof AdzukiError)) throw error;
      // Nest's app is lost with the start, so nothing of it keeps a closed bean.
      const problems = error.problems.filter(({ code }) => code !== 'host-keeps-beans');
      throw new AdzukiError(problems, { plan: hostPlan.plan });
    }
  }

  #onBuilt(): void {
    this.#isBuilt = true;
    this.#waits.end();
  }

  async #closeAfter(failure: unknown): Promise<void> {
    this.#waits.end();
    this.#instances.abort(failure);
    const container = await this.started.catch(() => undefined);
    await container?.close();
  }

  /** Read it only once Nest has begun on its hooks. */
  get hooks(): HookCalls {
    this.#onBuilt();
    return (this.#hooks ??= new HookCalls(this.#scanned, this.graph, this.#container!));
  }

  get environment(): Environment {
    return this.graph.plan.environment;
  }

  /** Once it has started, unless the start may be waiting for whoever asks. */
  container(): Promise<Container> {
    return Promise.race([this.started, this.#isContainerNeeded.promise.then(() => this.#asking.promise)]);
  }

  requests(): Promise<Requests> {
    return (this.#requests ??= this.started.then((container) => new Requests(container)));
  }

  async runnerFor(request: unknown): Promise<RequestRunner> {
    return (await this.requests()).runnerFor(request);
  }

  /** `endsStart` says that Nest cannot start without it. */
  async supply(offer: Offer | NestProvider, endsStart = false): Promise<unknown> {
    if (isProvider(offer)) return this.#instanceOf(this.graph.app.ownBeans(offer.token)[0]!);
    const { graph } = this;
    const members = graph.needsOf(offer);
    if (!offer.isCollection && members.length === 0) return this.#refuse(offer);
    const fetch = (member: Node): unknown =>
      isBean(member) ? this.#host.fetch!(member, this.#waitersOf(offer)) : this.#instanceOf(member as NestProvider);
    try {
      const fetched = Promise.all(members.map(async (member) => fetch(member)));
      // A promise that never settles would keep each result that it was raced with.
      const instances = await (this.#isBuilt ? fetched : Promise.race([fetched, this.#deadlock.promise]));
      if (!this.#isBuilt) showBuilt(members, graph, this.#scanned, this.#host.fetch!);
      return offer.isCollection ? instances : instances[0];
    } catch (error) {
      if (this.#isBuilt) throw asThrown(error);
      if ((this.#container && !endsStart) || this.#isDeadlocked) throw error;
      this.#instances.abort(error);
      // The start's own error has every problem, and comes once the beans are disposed.
      await (await this.started).close();
      throw error;
    }
  }

  supplyShared(offers: readonly Offer[]): Promise<unknown> {
    const { graph } = this;
    const answered = offers.filter((offer) => !graph.overridden.has(offer.token) && graph.needsOf(offer).length > 0);
    const chosen = answered.find((offer) => graph.dependentsOf(offer).length > 0) ?? answered[0];
    return chosen ? this.supply(chosen, true) : Promise.resolve(undefined);
  }

  /** Nest forgives a failed optional dependency only of a singleton. */
  #refuse(offer: Offer): undefined {
    const isSpared = this.graph.askersOf(offer, true).some((asker) => !this.graph.isStatic(asker));
    if (!isSpared) this.graph.plan.beansFor(depOf(offer));
    return undefined;
  }

  #instanceOf(provider: NestProvider): unknown {
    return this.#instances.of(provider, () => this.#container!);
  }

  /** The app's providers that wait for an offer, so that a bean that asks for one as it is built is refused. */
  #waitersOf(offer: Offer): readonly HostService[] {
    if (!this.#waiters.has(offer)) {
      const above = this.graph.above([offer]);
      const externals = above.filter(isBean).filter(({ external }) => external);
      const services = externals.map((bean) => ({
        id: keyOf(bean.keys[0]!),
        name: bean.qualifiedOnly ? bean.name : undefined,
      }));
      this.#waiters.set(offer, services);
    }
    return this.#waiters.get(offer)!;
  }
}

/** What a bean threw, if that is behind the error: Nest's filters go by it, as they do for a provider's. */
function asThrown(error: unknown): unknown {
  const first = error instanceof AdzukiError ? error.problems[0] : undefined;
  return first?.code === 'bean-failed' && first.cause ? first.cause : error;
}
