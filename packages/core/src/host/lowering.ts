// The operations by which a host has a say in what beans are given. Generated code never runs for a host's look-up.
import { type Build, type Engine, type Lowering, need, type Operation, operation } from '../engine/engine.js';
import { isPromise } from '../model/members.js';
import type { Link, LinkedBean } from '../plan/link/linked-bean.js';
import type { Host } from './api.js';
import { hostNeed, hostNeedsOf } from './needs.js';
import type { Trails } from './trails.js';

/** `ask` gives the host's instance in an array of one, which no promise unwraps, or a promise of that. */
export function lowerThroughHost(host: Host, engine: Engine, trails: Trails, ask: (build: Build) => unknown): void {
  const askHost = [
    operation({
      kind: 'construct',
      awaits: { isPending: isPromise, label: `${host.name} to give` },
      run: ask,
      emit: (code) => code.leaveIf('true'),
    }),
    operation({
      kind: 'accept',
      takesResult: true,
      run: ({ result }) => (result as [unknown])[0],
      emit: (code) => code.leaveIf('true'),
    }),
  ];

  /** A provider follows the trail of the build that was given it. */
  function readProvider(
    holder: LinkedBean,
    link: Link & { kind: 'provider' },
    slot: number,
    plain: Operation,
  ): Operation {
    const reachesHost = holder.reaches.some((bean) => bean.external);
    const wanted = link.link.kind === 'bean' ? hostNeed(holder, link.link) : undefined;
    return operation({
      kind: 'read',
      run(build) {
        const trail = trails.trailOf(build);
        const isForCaller = trail.caller !== undefined && trail.caller !== host;
        if (!isForCaller && !reachesHost) return plain.run(build);
        const standIn = (): LinkedBean | undefined => wanted && trails.standInFor(wanted, () => trail);
        build.values[slot] = engine.providerFor(build, link, () => ({ link: standIn() ?? link.link, tag: trail }));
        return undefined;
      },
      emit: (code) => (reachesHost ? code.leaveIf('true') : plain.emit(code)),
    });
  }

  engine.extendLowering((standard): Lowering => ({
    need: need((build, slot) => {
      const standIn = trails.standInFor(hostNeedsOf(build.bean!.linked)[slot]!, () => trails.trailOf(build));
      return standIn && engine.stateOf(standIn);
    }),
    read(bean, link, firstNeed, slot) {
      const plain = standard.read(bean, link, firstNeed, slot);
      return link.kind === 'provider' ? readProvider(bean.linked, link, slot, plain) : plain;
    },
    construct: (bean, slots) => (bean.linked.external ? askHost : standard.construct(bean, slots)),
  }));
}
