// Remembers who in the host asked for a bean, and by way of which beans, so that the same asker answers its needs.
import type { Build } from '../engine/engine.js';
import { NONE } from '../model/values.js';
import type { LinkedBean } from '../plan/link/linked-bean.js';
import type { Host, HostCaller, HostNeed } from './api.js';
import { askingHost } from './links.js';
import { hostNeed, hostNeedsOf } from './needs.js';

/** The tag of a look-up that the host makes. */
export interface Trail {
  /** The host itself below a singleton, which is everybody's. Unset where the container was asked directly. */
  readonly caller: HostCaller | undefined;
  readonly path: readonly HostNeed[];
  /** The bean that the path has come to. */
  readonly bean: LinkedBean | undefined;
}

const NO_TRAIL: Trail = { caller: undefined, path: NONE, bean: undefined };

export class Trails {
  /** The external beans that ask the host in the place of a bean, each with the need that it meets. */
  private readonly standIns = new WeakMap<LinkedBean, HostNeed>();

  constructor(private readonly host: Host) {}

  trailOf(build: Build): Trail {
    const { bean, parent } = build;
    if (!bean) {
      const isForBean = parent?.bean?.linked.external === false;
      return (build.lookup.tag as Trail | undefined) ?? (isForBean ? this.trailOf(parent) : NO_TRAIL);
    }
    const { linked } = bean;
    if (bean.scope === 'singleton') return { caller: this.host, path: NONE, bean: linked };
    const { caller, path, bean: owner } = this.trailOf(parent!);
    if (!owner) return { caller, path, bean: linked };
    const need = parent!.bean ? hostNeedsOf(owner)[build.slot]! : hostNeed(owner, linked);
    return { caller, path: [...path, this.standIns.get(linked) ?? need], bean: linked };
  }

  /** Whether a build asks the host in the place of this bean. */
  standsFor(build: Build, bean: LinkedBean): boolean {
    return this.standIns.get(build.bean!.linked)?.bean === bean;
  }

  /** The bean that asks the host in the place of a need, if the host wants a say in it. */
  standInFor(need: HostNeed, trail: () => Trail): LinkedBean | undefined {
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
