import type { Resolved } from '../definitions/dependency.js';
import { invalidKey, labelOf, toKey } from '../definitions/key.js';
import { kindOf } from '../errors/wording.js';
import type { Dep } from '../types/keys.js';
import type { Problem } from '../types/problem.js';
import type { Scope } from './api.js';
import { type Build, forgetBeans } from './build.js';
import { ASYNC_DISPOSE } from './disposal.js';
import type { Home } from './home.js';
import type { Lifetime } from './lifetime.js';
import { assertOpen, failure } from './lookup.js';
import { resolve, resolveAsync } from './resolve.js';
import type { Request, Slot } from './slot.js';

const DONE = Promise.resolve();

export class RequestScope implements Scope, Request {
  // Declared without initializers: one scope is made per request, and each field should be written once.
  declare readonly home: Home;
  declare readonly values: unknown[];
  declare building: Map<Slot, Build> | undefined;
  declare lifetime: Lifetime | undefined;
  declare closed: boolean;
  declare private readonly ready: ReadonlyMap<unknown, Slot>;

  constructor(home: Home, ready: ReadonlyMap<unknown, Slot>) {
    this.home = home;
    this.ready = ready;
    // oxlint-disable-next-line unicorn/no-new-array -- the argument is a length; Array.from is several times slower
    this.values = new Array<unknown>(home.places);
    this.building = undefined;
    this.lifetime = undefined;
    this.closed = false;
  }

  get scope(): Request {
    return this;
  }

  get<D extends Dep>(dep: D): Resolved<D> {
    const slot = this.ready.get(dep);
    if (slot !== undefined && !this.closed) {
      if (slot.scopedShortcut !== undefined && this.building === undefined)
        return slot.scopedShortcut(this) as Resolved<D>;
      const value = slot.place < 0 ? slot.value : this.values[slot.place];
      if (value !== undefined) return value as Resolved<D>;
    }
    return resolve(this.home, dep, this) as Resolved<D>;
  }

  getAsync<D extends Dep>(dep: D): Promise<Resolved<D>> {
    return resolveAsync(this.home, dep, this) as Promise<Resolved<D>>;
  }

  run<R>(callback: () => R): R {
    assertOpen(this.home, this, 'enter a scope');
    return this.home.enter(this, true, callback);
  }

  close(): Promise<void> {
    this.closed = true;
    if (this.lifetime) return this.dispose(this.lifetime);
    forgetBeans(this);
    return DONE;
  }

  [ASYNC_DISPOSE](): Promise<void> {
    return this.close();
  }

  private async dispose(lifetime: Lifetime): Promise<void> {
    const problems = await lifetime.closeForCaller();
    if (problems.length > 0) throw failure(this.home, problems, 'close a scope cleanly');
  }

  supply(pairs: unknown): void {
    const refuse = (problem: Problem): never => {
      throw failure(this.home, [problem], 'open a scope');
    };
    if (!Array.isArray(pairs) || !pairs.every(Array.isArray)) {
      const message = `createScope takes an array of pairs, but got ${Array.isArray(pairs) ? 'other entries' : kindOf(pairs)}.`;
      refuse({ code: 'invalid-option', message, cure: 'Write createScope([[Request, request]]).' });
    }
    for (const [given, value] of pairs as unknown[][]) {
      const key = toKey(given) ?? refuse(invalidKey(given, 'The key of a scope value'));
      const declared = this.home.suppliedFor(key);
      if (!declared || value === undefined) {
        const label = labelOf(key);
        refuse(
          declared
            ? {
                code: 'missing-scope-value',
                message: `The scope value for ${label} is undefined.`,
                cure: 'For an empty value, use null.',
              }
            : {
                code: 'undeclared-scope-value',
                message: `${label} is not declared as a scope value.`,
                cure: `List scopeValue(${label}) in beans.`,
              },
        );
      }
      for (const slot of declared!) this.values[slot.place] = value;
    }
  }
}
