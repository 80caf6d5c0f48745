// A transient stays with the build that it is for, which may yet fail: rule 4 of `ownership.ts`.
import { appended } from '../model/values.js';
import type { Build } from '../state/build.js';
import type { Ownership } from '../state/owner.js';
import { endOwnership, keep, release } from './ownership.js';

/** Joins two lists, of which it may change or give either. */
export function hold(held: Ownership[] | undefined, more: Ownership[] | undefined): Ownership[] | undefined {
  if (!held || !more) return held ?? more;
  for (const ownership of more) held.push(ownership);
  return held;
}

/** A look-up is done: its transients are its holder's, its asker's to hand on, or the caller's. */
export function handOut({ held, owner, lookup: { holder, asker } }: Build): void {
  if (!held) return;
  if (holder?.status === 'running') holder.held = hold(holder.held, held);
  else if (asker?.status === 'running' && !owner) asker.fetched = appended(asker.fetched, held);
  else release(held);
}

/** A factory that hands on a transient which it fetched as a caller passes it to its own owner. */
export function takeOverFetched(build: Build, instance: unknown): void {
  const group = build.fetched?.find((ownerships) => ownerships.some((each) => each.instance === instance));
  if (!group) return;
  build.fetched = build.fetched!.filter((other) => other !== group);
  for (const ownership of group) ownership.owner = build.owner;
  keep(group);
  build.held = hold(build.held, group);
}

/** A build has failed. Gives what must be disposed, in order of completion. */
export function rollBack({ borrowed, program, next, held = [], owned = [] }: Build): Ownership[] {
  if (borrowed) {
    // What a borrower had yet to do to a lent instance is due again.
    const unrun = program.operations.slice(next - 1);
    borrowed.operations = borrowed.operations.filter((operation) => !unrun.includes(operation));
  }
  const ownerships = [...held, ...owned];
  for (const ownership of ownerships) {
    const kept = ownership.owner?.owned;
    const index = kept?.lastIndexOf(ownership) ?? -1;
    if (index >= 0) kept!.splice(index, 1);
    if (!ownership.destroy) endOwnership(ownership);
  }
  return ownerships.filter((ownership) => ownership.destroy);
}
