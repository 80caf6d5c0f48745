import { AdzukiError, Container, type ContainerOptions, type Environment } from '@adzuki/core';
import { type HostPlan, type HostService, planHost } from '@adzuki/core/host';
import { formatWarning } from '@adzuki/core/internal';
import type { ModulesContainer } from '@nestjs/core';
import type { NestProvider } from '../app/nest-app.js';
import { type Layout, readContainer, type ScannedApp } from '../app/read-container.js';
import { keyOf } from '../tokens.js';
import { problemsAcross, splitsOf } from '../wiring/checks.js';
import { Graph, isBean, isProvider, type Node } from '../wiring/graph.js';
import { NestHost } from '../wiring/nest-host.js';
import { depOf, type Offer } from '../wiring/offers.js';
import type { BeanProviders, RequestRunner, Supplier } from '../wiring/providers.js';
import { unprovidedKeys } from '../wiring/slips.js';
import { FactoryWaits } from './factory-waits.js';
import { hooksToTake, type TakenHooks, withholdHooks } from './hook-order.js';
import { NestInstances } from './instances.js';
import { outrankPrivate, showBuilt } from './lookups.js';
import { doubledFakes, hadNoBean, overridesOf } from './overrides.js';
import { Requests } from './requests.js';
import { mayOutliveRequest } from './transients.js';

/** What `forRoot` worked out, before Nest had seen the app. */
export interface Blueprint extends Layout, Pick<BeanProviders, 'shared'> {
  readonly options: ContainerOptions & Required<Pick<ContainerOptions, 'logger'>>;
  readonly planned: Graph;
}

/**
 * The container of one running Nest app. It plans again, on what Nest has scanned, and starts while Nest builds: each side
 * waits for the other bean by bean, never for its whole start.
 */
export class Connection implements Supplier {
  readonly started: Promise<Container>;
  readonly graph: Graph;
  readonly #scanned: ScannedApp;
  readonly #host: NestHost;
  readonly #factories: FactoryWaits;
  readonly #instances: NestInstances;
  readonly #waiters = new Map<Offer, readonly HostService[]>();
  /** Resolves when a bean first asks Nest for something, which may be during the start. */
  readonly #starting: Promise<Container>;
  #container: Container | undefined;
  /** Nest has built all its singletons. */
  #isBuilt = false;
  #hooks: TakenHooks | undefined;
  #requests: Promise<Requests> | undefined;

  constructor(modules: ModulesContainer, blueprint: Blueprint) {
    const { options, planned } = blueprint;
    const scanned = readContainer(modules, blueprint, (token) => hadNoBean(token, planned));
    this.#scanned = scanned;
    let onAsked: (container: Container) => void;
    this.#starting = new Promise((resolve) => (onAsked = resolve));
    this.#host = new NestHost(
      scanned.app,
      (request) => {
        onAsked(request.container);
        return this.#instances.resolve(request);
      },
      (bean) => (this.#isBuilt && !mayOutliveRequest(bean, this.graph, scanned, modules) ? 'scope' : 'container'),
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
    // As errors, because a testing module shows no warnings.
    for (const warning of doubledFakes(scanned, planned)) options.logger.error(formatWarning(warning));
    for (const warning of unprovidedKeys(this.graph, hostPlan)) options.logger.warn(formatWarning(warning));
    outrankPrivate(this.graph, scanned, modules);
    withholdHooks(scanned, () => this.takenHooks());
    this.#factories = new FactoryWaits(scanned, this.graph);
    this.started = this.#start(hostPlan);
    // Nest has no hook for a start that fails, and reports the failure itself.
    this.#instances
      .watch()
      .then(() => this.#onBuilt())
      .catch((failure: unknown) => this.#closeAfter(failure))
      .catch((error: Error) => options.logger.error(error.message));
    this.started.catch(() => undefined);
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
    this.#factories.end();
  }

  async #closeAfter(failure: unknown): Promise<void> {
    this.#factories.end();
    this.#instances.abort(failure);
    const container = await this.started.catch(() => undefined);
    await container?.close();
  }

  /** Call it only once Nest has begun on its hooks. */
  takenHooks(): TakenHooks {
    this.#onBuilt();
    return (this.#hooks ??= hooksToTake(this.#scanned, this.graph, this.#container!));
  }

  get environment(): Environment {
    return this.graph.plan.environment;
  }

  /** Once it has started, unless the start may be waiting for whoever asks. */
  async container(): Promise<Container> {
    const { graph } = this;
    const neededByBeans = graph.below(graph.nodes.filter(isBean));
    const asksForIt = (node: Node): boolean => isProvider(node) && node.needs.some(({ token }) => token === Container);
    const container = await (neededByBeans.some(asksForIt)
      ? Promise.race([this.started, this.#starting])
      : this.started);
    this.#factories.watchContainer(container);
    return container;
  }

  requests(): Promise<Requests> {
    return (this.#requests ??= this.started.then((container) => new Requests(container)));
  }

  async runnerFor(request: unknown): Promise<RequestRunner> {
    return (await this.requests()).runnerFor(request);
  }

  async supply(offer: Offer): Promise<unknown> {
    const { graph } = this;
    const members = graph.needsOf(offer);
    if (!offer.isCollection && members.length === 0) return this.#refuse(offer);
    const fetch = (member: Node): unknown =>
      isBean(member) ? this.#host.fetch!(member, this.#waitersOf(offer)) : this.#instanceOf(member as NestProvider);
    try {
      const instances = await this.#factories.waitFor(
        Promise.all(members.map(async (member) => fetch(member))),
        () => members,
      );
      if (!this.#isBuilt) showBuilt(members, graph, this.#scanned, this.#host.fetch!);
      return offer.isCollection ? instances : instances[0];
    } catch (error) {
      if (this.#isBuilt) throw asThrown(error);
      if (this.#container) throw error;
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
    return chosen ? this.supply(chosen) : Promise.resolve(undefined);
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
