import { type App, type AppOptions, isApp, prepareApp, startLifecycle } from '@adzuki/boot';
import { checkSwitches, requireSoundPlan, type SwitchCheck, type SwitchCheckOptions } from '@adzuki/boot/internal';
import {
  bean,
  type BeanOptions,
  type Container,
  type ContainerOptions,
  createContainer,
  type Dep,
  type InterceptedCall,
  type Key,
  labelOf,
  Logger,
  type Plan,
  planContainer,
  type PropertyInput,
  refuse,
  type Resolved,
  type ResolvedAll,
  type Source,
} from '@adzuki/core';
import { toArray } from '@adzuki/core/internal';
import { type Additions, combine, NOTHING, refuseUnusedSpy, requireSpiedBeans } from './additions.js';
import {
  idleInterceptorNamed,
  idleInterceptorOf,
  refuseMockedAnnotation,
  requireInterceptors,
} from './interceptors.js';
import { asApp, isolated } from './isolation.js';
import { createMock, isDouble, type Mocked, requireMockFunction } from './mocks.js';
import { aimOf, type Target } from './target.js';

/** A started container that also hands out its mocks and spies. */
export interface StartedTestContainer extends Container {
  /** The bean, typed with the runner's mock functions. Throws if it was not given to `mock` or `spy`. */
  mocked<K extends Target>(target: K): Mocked<Resolved<K>>;
}

/** How an overriding class or factory is wired. */
export type OverrideOptions<D, T> = Pick<BeanOptions<D, never, T>, 'deps' | 'scope' | 'lazy' | 'init' | 'destroy'>;

/** Describes a container for a test. Each method returns a new builder, so one can be shared between tests. */
export class TestContainer<Planned extends Plan | Promise<Plan> = Plan> {
  readonly #options: AppOptions;
  readonly #additions: Additions;

  /** @internal */
  constructor(options: AppOptions, additions = NOTHING) {
    this.#options = options;
    this.#additions = additions;
  }

  #add<K extends keyof Additions>(name: K, items: Additions[K]): TestContainer<Planned> {
    return new TestContainer(this.#options, { ...this.#additions, [name]: [...this.#additions[name], ...items] });
  }

  /** Adds beans as if they were the app's own. */
  withBeans(...beans: Source[]): TestContainer<Planned> {
    return this.#add('beans', beans);
  }

  /** Adds libraries' defaults. */
  withAutoConfigurations(...autoConfigurations: Source[]): TestContainer<Planned> {
    return this.#add('autoConfigurations', autoConfigurations);
  }

  /** Adds properties that rank above all others, those of earlier calls too. */
  withProperties(properties: PropertyInput): TestContainer<Planned> {
    return this.#add('properties', [properties]);
  }

  /** Activates profiles, besides any in the options. */
  withProfiles(...profiles: string[]): TestContainer<Planned> {
    return this.#add('profiles', profiles);
  }

  /** Puts a value in the place of every bean of a key, or of one named bean. Matching no bean is an error. */
  override<K extends Target>(target: K, value: NoInfer<Resolved<K>>): TestContainer<Planned> {
    return this.#override(target, () => ({ useValue: value }));
  }

  /** Like `override`, with a class that each container makes and disposes. */
  overrideClass<K extends Target, const D extends readonly Dep[] | undefined = undefined>(
    target: K,
    useClass: NoInfer<
      new (...args: D extends undefined ? never[] : D extends readonly Dep[] ? ResolvedAll<D> : never[]) => Resolved<K>
    >,
    options?: OverrideOptions<D, NoInfer<Resolved<K>>>,
  ): TestContainer<Planned> {
    return this.#override(target, () => ({ ...options, useClass }));
  }

  /** Like `override`, with a function that each container calls. It may be async. */
  overrideFactory<K extends Target, const D extends readonly Dep[] = []>(
    target: K,
    useFactory: NoInfer<(...args: ResolvedAll<D>) => Resolved<K> | Promise<Resolved<K>>>,
    options?: OverrideOptions<D, NoInfer<Resolved<K>>>,
  ): TestContainer<Planned> {
    return this.#override(target, () => ({ ...options, useFactory }));
  }

  /** Overrides with an object whose methods are mock functions, new for each container. `given` fills in members. */
  mock<K extends Target>(target: K, given: NoInfer<Partial<Resolved<K>>> = {}): TestContainer<Planned> {
    refuseMockedAnnotation(target);
    return this.#override(target, () => ({
      useValue: createMock(aimOf(target).provides, given, requireMockFunction()),
    }));
  }

  #override(target: Target, making: () => object): TestContainer<Planned> {
    return this.#add('overrides', [() => bean({ ...aimOf(target), ...making() } as { useValue: unknown })]);
  }

  /** Keeps the real beans of a key, and records the calls that others make to their methods. */
  spy(key: Key): TestContainer<Planned> {
    return this.#add('spies', [key]);
  }

  /** Switches off the interceptor of a name, or all of an annotation, which then needs none. Calls go straight on. */
  withoutInterceptor<Options>(target: Key<(call: InterceptedCall<Options>) => unknown>): TestContainer<Planned> {
    if (typeof target === 'string')
      return this.#add('interceptorNames', [target]).#add('overrides', [() => idleInterceptorNamed(target)]);
    // One is added, so that the override has something to match where the test leaves the starter out.
    return this.withBeans(idleInterceptorOf(target)).#add('overrides', [() => idleInterceptorOf(target)]);
  }

  /** Checks and builds just these beans and what they need. */
  only(...deps: Dep[]): TestContainer<Planned> {
    return this.#add('only', deps);
  }

  /** Has discovery and `onPackage` treat packages as not installed. */
  withoutPackages(...names: string[]): TestContainer<Promise<Plan>> {
    const app = asApp(this.#options);
    return new TestContainer({ ...app, absentPackages: [...(app.absentPackages ?? []), ...names] }, this.#additions);
  }

  /** Lets the app read variables: those given, or else the process's own, with its `.env` and local files. */
  withEnvironment(env: AppOptions['env'] = process.env): TestContainer<Promise<Plan>> {
    const app = asApp(this.#options);
    return new TestContainer({ ...app, env, files: app.files && (env === process.env || 'shared') }, this.#additions);
  }

  /** Decides the conditions and checks the graph, building nothing. For an app it is a promise: modules must load. */
  plan(): Planned {
    return planFor(combine(this.#options, this.#additions), this.#additions) as Planned;
  }

  /**
   * Searches the combinations of profiles and property conditions for faults of the wiring, building nothing. The
   * properties and profiles that the test gives are pinned.
   */
  async checkSwitches(options?: SwitchCheckOptions): Promise<SwitchCheck> {
    const combined = combine(this.#options, this.#additions);
    // An app's own profiles are only what it has when none is chosen.
    const keepsOwnProfiles = isApp(this.#options) && this.#additions.profiles.length === 0;
    const profiles = keepsOwnProfiles ? [] : toArray(combined.profiles);
    return checkSwitches(asApp(combined), { profiles, settings: [] }, options);
  }

  /** Starts a new container and its `Lifecycle` beans. The caller must close it: `await using` does. */
  async start(): Promise<StartedTestContainer> {
    const options = combine(this.#options, this.#additions);
    const plan = await planFor(options, this.#additions);
    if (isApp(options)) await requireSoundPlan(plan, options);
    requireSpiedBeans(plan, this.#additions.spies);
    const container = await createContainer(plan);
    await startLifecycle(container);
    return Object.assign(container, { mocked: (target: Target) => mocked(container, target) }) as StartedTestContainer;
  }

  /** Starts a container, calls back with it, and closes it whatever happens. If both fail, the callback's error wins. */
  async run<R>(callback: (container: StartedTestContainer) => R): Promise<Awaited<R>> {
    const container = await this.start();
    const logger = container.get(Logger);
    let result: Awaited<R>;
    try {
      result = await callback(container);
    } catch (error) {
      await container.close().catch((closing: Error) => logger.error(closing.message));
      throw error;
    }
    await container.close();
    return result;
  }
}

/** Starts describing a container for a `defineApp` value, cut off from the process's variables, arguments and local files. */
export function testContainer(app: App): TestContainer<Promise<Plan>>;
/** Starts describing a container for a test. It works with any test runner. */
export function testContainer(options?: ContainerOptions): TestContainer;
export function testContainer(options: AppOptions = {}): TestContainer<Plan | Promise<Plan>> {
  return new TestContainer(isApp(options) ? isolated(options) : options);
}

function planFor(options: ContainerOptions, { interceptorNames }: Additions): Plan | Promise<Plan> {
  const planPrepared = (prepared: ContainerOptions): Plan => {
    const plan = planContainer(prepared);
    requireInterceptors(plan, interceptorNames);
    return plan;
  };
  return isApp(options) ? prepareApp(options).then(planPrepared) : planPrepared(options);
}

function mocked(container: Container, target: Target): unknown {
  refuseUnusedSpy(container.plan, target);
  const instance: unknown = container.get(target);
  if (isDouble(instance)) return instance;
  const { provides, name = labelOf(provides!) } = aimOf(target);
  const problem = {
    code: 'not-mocked',
    message: `${name} is neither a mock nor a spy.`,
    cure: 'Call mock or spy with it before start.',
  };
  return refuse(problem, 'give a mock');
}
