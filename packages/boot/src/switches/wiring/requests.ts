import type { Key } from '@adzuki/core';
import {
  type Candidate,
  type Form,
  isObject,
  mentionsInDependency,
  type Name,
  nameSeenFrom,
  parseName,
  toArray,
  toKey,
  type Wanted,
} from '@adzuki/core/internal';

/** What one dependency asks for, whichever beans are active. */
export interface Request {
  /** Each key or name that it may come to. */
  readonly wanted: readonly (Wanted & { readonly isCollected?: boolean; readonly byName?: boolean })[];
  /** The properties that it takes instead, where they are set. */
  readonly properties: readonly Name[];
  /** It is a fault if no bean is there. */
  readonly isRequired: boolean;
  /** It is fetched later, and so makes no cycle and holds nothing captive. */
  readonly isDeferred: boolean;
  readonly isFactory?: boolean;
  /** As with `ifUnique`, it is no fault if several beans are there. */
  readonly bearsRivals?: boolean;
  /** It is `ifInScope` with no provider around it, which is a fault in a singleton if a bean is there. */
  readonly readsScope?: boolean;
  /** The annotations whose beans it lists. */
  readonly listed?: readonly Key[];
}

const PLAIN: Request = { wanted: [], properties: [], isRequired: true, isDeferred: false };

export function requestOf(dep: unknown, user: Candidate | undefined): Request {
  const form = (isObject(dep) ? dep : {}) as Form;
  switch (form['~kind']) {
    case 'optional':
      return { ...requestOf(form.dep, user), isRequired: false, ...(form.ifUnique && { bearsRivals: true }) };
    case 'provider':
      return {
        ...requestOf(form.dep, user),
        isDeferred: true,
        readsScope: false,
        ...(form.keys && { isFactory: true }),
      };
    case 'ifInScope':
      return { ...requestOf(form.dep, user), isDeferred: true, readsScope: true };
    case 'annotatedWith':
      return { ...PLAIN, isRequired: false, isDeferred: true, listed: toArray(toKey(form.annotation)) };
    case 'firstOf':
      return anyOf(form.deps.map((each) => requestOf(each, user)));
    case 'named':
      return {
        ...PLAIN,
        wanted: [{ key: mentionsInDependency(dep)[0]?.key, name: nameSeenFrom(user, String(form.name)) }],
      };
    case 'environment':
      return { ...PLAIN, isRequired: false, properties: form.declaration ? [parseName(form.declaration.prefix)] : [] };
    default: {
      const byName = form['~kind'] === 'all' && form.byName;
      const wanted = mentionsInDependency(dep).map(({ key, isCollected }) => ({
        key,
        name: undefined,
        isCollected,
        byName,
      }));
      return { ...PLAIN, wanted, isRequired: wanted.some(({ isCollected }) => !isCollected) };
    }
  }
}

/** In `dependsOn`, a string is a name or else a key. */
export function requestOfDependsOn(dep: unknown, user: Candidate): Request {
  if (typeof dep !== 'string') return requestOf(dep, user);
  return anyOf([{ ...PLAIN, wanted: [{ key: undefined, name: nameSeenFrom(user, dep) }] }, requestOf(dep, user)]);
}

const anyOf = (requests: readonly Request[]): Request => ({
  wanted: requests.flatMap(({ wanted }) => wanted),
  properties: requests.flatMap(({ properties }) => properties),
  isRequired: requests.every(({ isRequired }) => isRequired),
  isFactory: requests.some(({ isFactory }) => isFactory),
  isDeferred: requests.every(({ isDeferred }) => isDeferred),
  readsScope: requests.some(({ readsScope }) => readsScope),
  listed: requests.flatMap(({ listed = [] }) => listed),
});

export function isArgument(dep: unknown): boolean {
  const form = (isObject(dep) ? dep : {}) as Form;
  if (form['~kind'] === 'firstOf') return form.deps.some(isArgument);
  return form['~kind'] === 'optional' ? isArgument(form.dep) : form['~kind'] === 'argument';
}
