// What `get` and `getAsync` do when the answer is not at hand, for a container and a scope alike.
import { toKey } from '../definitions/key.js';
import type { Link } from '../plan/link/linked-bean.js';
import { describeMiss } from '../report/misses.js';
import type { Home } from './home.js';
import { assertOpen, currentRequestFor, failure, fetchLater, fetchNow, forPromise } from './lookup.js';
import { addShortcut } from './shortcut.js';
import type { Request, Shortcut, Slot } from './slot.js';

/** A shortcut costs about as much to make as this many plain builds. */
const HOT = 16;

function linkFor(home: Home, dep: unknown): Link {
  const known = home.known.get(dep);
  if (known) return known.bean;
  const link = home.blueprint.graph.linker.link(dep);
  if (link.kind === 'miss') throw failure(home, describeMiss(link, home.blueprint));
  if (link.kind !== 'bean') return link;
  const slot = home.slotOf(link);
  const isKey = toKey(dep) === dep;
  if (isKey && link.fallback && dep !== link.spec.type) home.announce(link);
  // Other forms are new objects on each call, and would fill the map.
  if (slot && (isKey || dep === link)) home.known.set(dep, slot);
  return link;
}

function shortcutFor(slot: Slot | undefined, request: Request | undefined): Shortcut | undefined {
  if (!slot || slot.bean.scope === 'singleton') return undefined;
  if (++slot.fetches % HOT === 0 && !slot.scopedShortcut) addShortcut(slot);
  return request ? (request.building ? undefined : slot.scopedShortcut) : slot.shortcut;
}

export function resolve(home: Home, dep: unknown, scope: Request | undefined): unknown {
  assertOpen(home, scope);
  const link = linkFor(home, dep);
  const slot = link.kind === 'bean' ? home.slotOf(link) : undefined;
  if (slot?.value !== undefined) return slot.value;
  const request = scope ?? currentRequestFor(home, link);
  const shortcut = request?.closed ? undefined : shortcutFor(slot, request);
  return shortcut ? shortcut(request) : fetchNow(home, link, request);
}

export async function resolveAsync(home: Home, dep: unknown, scope: Request | undefined): Promise<unknown> {
  assertOpen(home, scope);
  const link = linkFor(home, dep);
  const slot = link.kind === 'bean' ? home.slotOf(link) : undefined;
  if (slot?.value !== undefined) return forPromise(home, link, slot.value);
  const request = scope ?? currentRequestFor(home, link);
  const shortcut = request?.closed ? undefined : shortcutFor(slot, request);
  return shortcut && slot!.alwaysSync ? forPromise(home, link, shortcut(request)) : fetchLater(home, link, request);
}
