import { Environment } from '../environment/environment.js';
import { formatWarning } from '../errors/format-problems.js';
import { gathersBindings } from '../plan/link/collection-links.js';
import type { LinkedBean } from '../plan/link/linked-bean.js';
import type { BeanPlan } from '../plan/plan-beans.js';
import type { Key } from '../types/keys.js';
import { type AsyncContext, Container, type ContainerOptions, type ExternalBeans, Logger, type Plan } from './api.js';
import { Lifetime } from './lifetime.js';
import { type Request, Slot } from './slot.js';

export const BUILT_INS: readonly Key[] = [Container, Environment, Logger];

const CONSOLE_LOGGER: Logger = {
  debug: () => undefined,
  info: (message) => console.info(message),
  warn: (message) => console.warn(message),
  error: (message) => console.error(message),
};

/** What the running code is doing: serving a request, building a bean (a `Build` is a frame), or closing. */
export interface Frame {
  /** The scope that singletons' providers and `container.get` use. */
  readonly scope: Request | undefined;
  /** The lifetime that cannot close until this code is done. */
  readonly blocks?: Lifetime | undefined;
}

/** What a container shares with its ancestors and descendants. */
export interface Family {
  /** The frame of the code that is on the stack now. */
  current: Frame | undefined;
  asyncContext: AsyncContext | undefined;
  /** See `claimsOn`. */
  readonly claims: WeakMap<object, Set<unknown>>;
  /** How many look-ups made by beans under construction are unanswered. Only these can close a cycle. */
  lookups: number;
}

/** The state of one running container. */
export class Home {
  container!: Container;
  readonly family: Family;
  readonly lifetime: Lifetime;
  readonly logger: Logger;
  readonly depth: number;
  /** How many request beans it and its ancestors have. */
  readonly places: number;
  /** Some bean could ask for another asynchronously while it is built. */
  readonly reentrant: boolean;
  readonly slots: (Slot | undefined)[];
  /** The slot for each key that has been fetched. */
  readonly known = new Map<unknown, Slot>();
  private readonly supplied = new Map<Key, readonly Slot[]>();
  private readonly given = new Set<unknown>();
  private readonly announced = new Set<LinkedBean>();

  constructor(
    readonly blueprint: BeanPlan,
    readonly plan: Plan,
    readonly options: ContainerOptions,
    readonly parent: Home | undefined,
    readonly external: ExternalBeans | undefined,
  ) {
    this.family = parent?.family ?? { current: undefined, asyncContext: undefined, claims: new WeakMap(), lookups: 0 };
    this.family.asyncContext ??= options.asyncContext;
    this.logger = options.logger ?? parent?.logger ?? CONSOLE_LOGGER;
    this.depth = parent ? parent.depth + 1 : 0;
    this.lifetime = new Lifetime(undefined, this, parent?.lifetime);
    this.slots = blueprint.decision.candidates.map(() => undefined);

    let places = parent?.places ?? 0;
    let reentrant = parent?.reentrant ?? false;
    for (const bean of blueprint.graph.linked) {
      const slot = (this.slots[bean.index] = new Slot(bean, this, bean.spec.scope === 'request' ? places++ : -1));
      if (bean.spec.use === 'value') {
        this.given.add(bean.spec.target);
        if (bean.customizers.length === 0) slot.value = bean.spec.target;
      }
      if (bean.args === bean.needs && bean.spec.use !== 'external') continue;
      reentrant ||=
        bean.external ||
        bean.links.some(
          (link) => (link.kind === 'provider' && link.async) || (link.kind === 'built-in' && link.key === Container),
        );
    }
    this.places = places;
    this.reentrant = reentrant;
  }

  /** `undefined` for a bean that `only` left out. */
  slotOf(bean: LinkedBean): Slot | undefined {
    if (bean.depth < this.depth) return this.parent!.slotOf(bean);
    return gathersBindings(bean) ? new Slot(bean, this, -1) : this.slots[bean.index];
  }

  /** The slots that take a scope's value for a key: none if an override took their place; unset if none is declared. */
  suppliedFor(key: Key): readonly Slot[] | undefined {
    let slots = this.supplied.get(key);
    if (!slots) {
      const declared = this.blueprint.graph.all
        .withKey(key)
        .filter(({ spec }) => spec.use === 'supplied' && spec.declared[0] === key);
      const inherited = this.parent?.suppliedFor(key);
      if (declared.length === 0 && !inherited) return undefined;
      this.supplied.set(
        key,
        (slots = [...declared.flatMap((bean) => this.slots[bean.index] ?? []), ...(inherited ?? [])]),
      );
    }
    return slots;
  }

  /** Whether it is the value of a `useValue` bean. */
  wasGiven(instance: unknown): boolean {
    return this.given.has(instance) || this.parent?.wasGiven(instance) === true;
  }

  builtIn(key: Key): unknown {
    if (key === Environment) return this.blueprint.environment;
    return key === Container ? this.container : key === Logger ? this.logger : this.blueprint.context.facts.get(key);
  }

  get frame(): Frame | undefined {
    return this.family.current ?? (this.family.asyncContext?.getStore() as Frame | undefined);
  }

  /** The current scope, if it is one of this container or of a descendant. */
  get currentRequest(): Request | undefined {
    const request = this.frame?.scope;
    for (let home = request?.home; home; home = home.parent) if (home === this) return request;
    return undefined;
  }

  /** Runs the app's code in a frame. `lasting` carries the frame across its awaits, where that is possible. */
  enter<R>(frame: Frame, lasting: boolean, callback: () => R): R {
    const { family } = this;
    const outer = family.current;
    family.current = frame;
    try {
      return lasting && family.asyncContext ? family.asyncContext.run(frame, callback) : callback();
    } finally {
      family.current = outer;
    }
  }

  /** Logs a winning fallback's warning, once. */
  announce(bean: LinkedBean): void {
    if (bean.depth < this.depth) return this.parent!.announce(bean);
    if (bean.spec.warn === undefined || this.announced.has(bean)) return;
    this.announced.add(bean);
    this.logger.warn(bean.spec.warn);
  }

  logWarnings(): void {
    for (const warning of this.blueprint.context.diagnostics.warnings.values())
      this.logger.warn(formatWarning(warning));
    for (const bean of this.blueprint.graph.winningFallbacks) this.announce(bean);
  }
}
