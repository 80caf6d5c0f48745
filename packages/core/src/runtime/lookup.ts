// Turns links into values: for a caller of `get`, for a provider, and for a bean's own arguments.
import { AdzukiError } from '../errors/adzuki-error.js';
import type { ExternalQuery } from '../plan/collect/external.js';
import { beansOf, type Link, type LinkedBean } from '../plan/link/linked-bean.js';
import type { Problem } from '../types/problem.js';
import { Build, lifetimeOf } from './build.js';
import { Builder } from './builder.js';
import { isThenable } from './disposal.js';
import { closed, notReady, thenable } from './failures.js';
import type { Home } from './home.js';
import type { Request } from './slot.js';

export function failure(home: Home, problems: readonly Problem[], action = 'get a bean'): AdzukiError {
  return new AdzukiError(problems, { action, plan: home.plan });
}

export function assertOpen(home: Home, request: Request | undefined, action?: string): void {
  const kind = home.lifetime.shut?.kind ?? (request?.closed ? 'scope' : undefined);
  if (kind) throw failure(home, [closed(kind)], action);
}

/** A look-up of some beans. `holder` is the build of the bean whose provider makes it. */
export function newLookup(
  home: Home,
  beans: readonly LinkedBean[],
  request: Request | undefined,
  sync: boolean,
  holder?: Build,
): Build {
  const frame = home.frame as Partial<Build> | undefined;
  const asker = frame?.state === 'running' ? (frame as Build) : holder?.state === 'running' ? holder : undefined;
  if (asker) asker.slot!.eventful = true;
  const lookup = new Build(undefined, beans, home, request, request ? lifetimeOf(request) : home.lifetime, asker, sync);
  lookup.scope = request ?? frame?.scope;
  return lookup;
}

/** Runs a look-up as far as it goes now. `onSettled` is called when it ends, which may be at once. */
export function pursue(lookup: Build, holder?: Build, onSettled?: () => void): Builder {
  const { family } = lookup.home;
  const fromBean = Number(lookup.asker !== undefined);
  family.lookups += fromBean;
  lookup.onSettled = () => {
    family.lookups -= fromBean;
    const { disposals } = lookup;
    // Transients go with the bean that is being built, else with the scope. Else they are the caller's.
    if (disposals && holder?.state === 'running') holder.disposals = [...(holder.disposals ?? []), ...disposals];
    else if (disposals && lookup.request) lookup.lifetime[lookup.lifetime.shut ? 'discard' : 'own'](disposals);
    onSettled?.();
  };
  const builder = new Builder(inputsOf);
  builder.advance(lookup);
  return builder;
}

/** Ends a look-up whose caller cannot wait. What it started goes on, and is there for the next one. */
export function completeNow(lookup: Build, holder?: Build): unknown[] {
  const { home } = lookup;
  const builder = pursue(lookup, holder);
  if (!lookup.settled) builder.fail(lookup, [notReady(pathToPending(lookup))]);
  if (lookup.state === 'failed') throw failure(home, lookup.problems);
  return lookup.values;
}

/** Follows what has not arrived down to the bean that is waiting for a promise. */
function pathToPending(lookup: Build): string[] {
  const path = lookup.path;
  const pendingOf = (build: Build): Build | undefined => build.awaited?.find((each) => !each.settled);
  for (let build = pendingOf(lookup); build; build = pendingOf(build)) path.push(build.slot!.bean.name);
  return path;
}

export function fetchNow(home: Home, link: Link, request: Request | undefined, holder?: Build): unknown {
  assertOpen(home, request);
  const values = completeNow(newLookup(home, beansOf(link), request, true, holder), holder);
  return valueOf(link, values[Symbol.iterator](), home, request);
}

export function fetchLater(home: Home, link: Link, request: Request | undefined, holder?: Build): Promise<unknown> {
  return new Promise((resolve, reject) => {
    assertOpen(home, request);
    const lookup = newLookup(home, beansOf(link), request, false, holder);
    pursue(lookup, holder, () => {
      try {
        if (lookup.state === 'failed') throw failure(home, lookup.problems);
        resolve(forPromise(home, link, valueOf(link, lookup.values[Symbol.iterator](), home, request)));
      } catch (error) {
        reject(error as Error);
      }
    });
  });
}

/** Refuses a value that a promise would try to unwrap, perhaps for ever. */
export function forPromise(home: Home, link: Link, value: unknown): unknown {
  if (isThenable(value)) throw failure(home, [thenable(link.kind === 'bean' ? link.name : 'The value')]);
  return value;
}

function inputsOf(build: Build): unknown[] {
  const { bean } = build.slot!;
  if (bean.args === bean.needs) return build.values;
  const { links } = bean;
  const values = build.values[Symbol.iterator]();
  return links.map((link) => valueOf(link, values, build.home, build.request, build));
}

/** A link's value. It takes from `instances` one for each of the link's beans. */
function valueOf(
  link: Link,
  instances: Iterator<unknown>,
  home: Home,
  request: Request | undefined,
  holder?: Build,
): unknown {
  switch (link.kind) {
    case 'bean':
      return instances.next().value;
    case 'list':
      if (link.byName) return new Map(link.beans.map((bean) => [bean.name, instances.next().value]));
      return link.beans.flatMap((bean) => {
        const instance: unknown = instances.next().value;
        return bean.external && (bean.spec.target as ExternalQuery).all ? (instance as unknown[]) : [instance];
      });
    case 'provider':
      return providerOf(link, home, request, holder);
    case 'environment':
      return link.read(home.blueprint.environment, () => undefined);
    case 'built-in':
      return home.builtIn(link.key);
    default:
      return undefined;
  }
}

/** The current scope, if the link needs one. Without that need, a transient must not be tied to a passing request. */
export function currentRequestFor(home: Home, link: Link): Request | undefined {
  return beansOf(link).some((bean) => bean.needsScope) ? home.currentRequest : undefined;
}

function providerOf(
  { link, async }: Link & { kind: 'provider' },
  home: Home,
  bound: Request | undefined,
  holder: Build | undefined,
): () => unknown {
  const slot = link.kind === 'bean' ? home.slotOf(link) : undefined;
  // What is built already stays within reach until all is disposed, so that a destroy hook can still use it.
  const built = (request: Request | undefined): unknown =>
    slot && slot.place >= 0 ? request?.values[slot.place] : slot?.value;
  const call = (): unknown => {
    const request = bound ?? currentRequestFor(home, link);
    const value = built(request);
    if (value !== undefined) return async ? forPromise(home, link, value) : value;
    return (async ? fetchLater : fetchNow)(home, link, request, holder);
  };
  return async ? async () => call() : call;
}
