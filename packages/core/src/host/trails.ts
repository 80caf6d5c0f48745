// Remembers who in the host asked for a bean, and by way of which beans, so that the same asker answers its needs.
import { NONE } from '../model/values.js';
import { askingHost } from '../plan/link/host-links.js';
import type { Link, LinkedBean } from '../plan/link/linked-bean.js';
import { stateOf } from '../runtime/fetching/bean-states.js';
import { currentContext } from '../runtime/model/context.js';
import { type BeanState, type Build, BUILDER, type ContainerState, type HostGuide } from '../runtime/model/state.js';
import type { Host, HostCaller, HostNeed } from './api.js';
import { hostNeed, hostNeedsOf } from './needs.js';

export interface Trail {
  /** The host itself below a singleton, which is everybody's. Unset where the container was asked directly. */
  readonly caller: HostCaller | undefined;
  readonly path: readonly HostNeed[];
  /** The bean that the path has come to. */
  readonly bean: LinkedBean | undefined;
}

const NO_TRAIL: Trail = { caller: undefined, path: NONE, bean: undefined };

export class Trails implements HostGuide {
  /** That of the look-up which is about to be made. */
  private next: Trail | undefined;
  /** The external beans that ask the host in the place of a bean, each with the need that it meets. */
  private readonly standIns = new WeakMap<LinkedBean, HostNeed>();

  constructor(
    private readonly host: Host,
    private readonly container: ContainerState,
  ) {}

  trailOf(build: Build): Trail {
    const { bean, parent } = build;
    if (!bean) {
      const isForBean = parent?.bean?.linked.external === false;
      return (build.lookup.trail as Trail | undefined) ?? (isForBean ? this.trailOf(parent) : NO_TRAIL);
    }
    const { linked } = bean;
    if (bean.scope === 'singleton') return { caller: this.host, path: NONE, bean: linked };
    const { caller, path, bean: owner } = this.trailOf(parent!);
    if (!owner) return { caller, path, bean: linked };
    const need = parent!.bean ? hostNeedsOf(owner)[build.place]! : hostNeed(owner, linked);
    return { caller, path: [...path, this.standIns.get(linked) ?? need], bean: linked };
  }

  /** Gives a trail to the look-up that `fetch` makes. Hot code keeps none, and is never entered from the builder. */
  follow<R>(trail: Trail, fetch: () => R): R {
    const { tree } = this.container;
    currentContext(tree);
    const outer = tree.point;
    tree.point = BUILDER;
    this.next = trail;
    try {
      return fetch();
    } finally {
      this.next = undefined;
      tree.point = outer;
    }
  }

  /** Whether a build asks the host in the place of this bean. */
  standsFor(build: Build, bean: LinkedBean): boolean {
    return this.standIns.get(build.bean!.linked)?.bean === bean;
  }

  needAt(build: Build, place: number): BeanState {
    const planned = build.needs[place]!;
    if (!build.bean) {
      if (this.next) build.lookup.trail = this.next;
      this.next = undefined;
      return planned;
    }
    const standIn = this.standInFor(hostNeedsOf(build.bean.linked)[place]!, () => this.trailOf(build));
    return standIn ? stateOf(standIn, this.container) : planned;
  }

  forProvider(holder: BeanState, link: Link): ReturnType<HostGuide['forProvider']> {
    const build = this.container.tree.context?.build;
    if (build?.bean !== holder) return undefined;
    const trail = this.trailOf(build);
    const isForCaller = trail.caller !== undefined && trail.caller !== this.host;
    if (!isForCaller && !holder.linked.reaches.some((bean) => bean.external)) return undefined;
    const need = link.kind === 'bean' ? hostNeed(holder.linked, link) : undefined;
    return (fetch) => {
      const standIn = need && this.standInFor(need, () => trail);
      return this.follow(trail, () => fetch(standIn ?? link));
    };
  }

  private standInFor(need: HostNeed, trail: () => Trail): LinkedBean | undefined {
    if (need.bean.external || !need.query) return undefined;
    const { caller, path } = trail();
    try {
      if (!caller?.intercepts?.([...path, need])) return undefined;
    } catch {
      // The builder must not throw. Asking the host meets the same fault, and reports it with its path.
    }
    const standIn = askingHost(need.query, this.host.name, need.bean as LinkedBean);
    this.standIns.set(standIn, need);
    return standIn;
  }
}
