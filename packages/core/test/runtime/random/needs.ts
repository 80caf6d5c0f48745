// The ways in which a bean asks for something, and what it makes of the answer.
import { all, allByName, Container, factory, ifUnique, optional, property, provider } from '@adzuki/core';

export const PROPERTIES = { 'story.size': '7' };

const DEPS = {
  argument: (key) => key,
  optional,
  absent: optional,
  list: all,
  all,
  allByName,
  ifUnique,
  provider,
  later: provider,
  container: () => Container,
  property: () => property('story.size', { type: 'number' }),
};

/** A factory's first argument says who calls it. Its second is the first thing that the bean takes. */
export const depFor = ({ way, key, targets }) =>
  targets[0]?.takesArgument ? factory(key, 'caller', 'serial') : DEPS[way](key);

/** Gives the instances that an injected value stands for. A provider for later goes to `providers`. */
export function takeNeed({ way, key, targets }, value, taker, providers, ledger) {
  const fetch = () => value(taker, ledger.serialFor(taker));
  if (way === 'later') providers.push({ target: targets[0], fetch });
  if (way === 'property') ledger.forbid(value !== 7, `${taker} got ${value} for a property`);
  if (way === 'later' || way === 'property') return [];

  const names = targets.map(({ name }) => name).join();
  let instances = [value ?? []].flat();
  if (way === 'provider') instances = [fetch()];
  if (way === 'container') {
    instances = [value.get(key)];
    ledger.markTransients(instances[0].lease, 'mayBeCallers');
  }
  if (way === 'allByName') {
    instances = [...value.values()];
    ledger.forbid([...value.keys()].join() !== names, `${taker} got other names than ${names}`);
  }
  const fits = (target, i) => target.lends || target.maker === 'sharer' || instances[i].lease.bean === target;
  ledger.forbid(instances.length !== targets.length || !targets.every(fits), `${taker} got other beans than ${names}`);
  return instances;
}
