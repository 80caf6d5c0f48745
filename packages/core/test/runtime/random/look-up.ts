// What a factory or hook looks a bean up through, after an await.
import { asyncFactory, asyncProvider, bean, Container, factory, provider } from '@adzuki/core';

const factoryOf = (method, { name }) => (method === 'get' ? factory : asyncFactory)(name, 'serial', 'caller');

/** Fetches a bean from a container or a scope. */
export function ask(source, method, target, ledger) {
  if (!target.takesArgument) return source[method](target.name);
  return source.get(factoryOf(method, target))(ledger.serialFor(undefined), undefined);
}

/** The beans that a container can see. */
const beansSeenFrom = (home, beans) => beans.filter((each) => home === 'child' || each.home === 'parent');

export function targetOf(choice, asker, beans) {
  const seen = beansSeenFrom(asker.home, beans);
  if (typeof choice === 'number') return seen[choice % seen.length];
  const twin = seen.find((each) => each !== asker && each.pair && each.pair === asker.pair);
  return (choice === 'twin' && twin) || asker;
}

/** A singleton that fetches for others, through its `Container` or its providers. It goes into `directories`. */
export function defineDirectory({ through, method }, home, beans, ledger, directories) {
  const name = `${home}Directory`;
  const define = (deps, fetch) =>
    bean({ name, deps, useFactory: (...args) => (directories[home] = { fetch: (target) => fetch(target, args) }) });
  if (through === 'injected container') return define([Container], (target, [it]) => ask(it, method, target, ledger));
  if (through !== 'provider') return [];

  const seen = beansSeenFrom(home, beans);
  const providerOf = (target) =>
    target.takesArgument ? factoryOf(method, target) : (method === 'get' ? provider : asyncProvider)(target.name);
  return define(seen.map(providerOf), (target, all) => all[seen.indexOf(target)](ledger.serialFor(name), name));
}
