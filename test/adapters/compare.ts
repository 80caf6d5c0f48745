// Runs a scenario twice: with some services as the host's own bindings, and with the same services as beans.
import { all, asyncProvider, bean, named, onMissingBean, optional, provider } from '@adzuki/core';
import { expect, test, vi } from 'vitest';
import { library } from './hosts.js';

/**
 * A service that either side can build. By default it is a transient that keeps its dependencies in `args`. A
 * dependency is a key, or one of `{ all }`, `{ optional }`, `{ provider }`, `{ asyncProvider }` and `{ key, name }`.
 */
export const service = (key, deps = [], options = {}) => ({
  key,
  deps,
  scope: 'transient',
  make: (...args) => ({ args }),
  ...options,
});

export const singleton = (key, deps, options) => service(key, deps, { scope: 'singleton', ...options });

function dependencyOf(dep) {
  if (typeof dep !== 'object') return dep;
  if (dep.name) return named(dep.key, dep.name);
  const [[form, key]] = Object.entries(dep);
  return { all, optional, provider, asyncProvider }[form](key);
}

const beanOf = ({ key, deps, scope, make, isDefault, lazy }) =>
  bean({
    provides: key,
    deps: deps.map(dependencyOf),
    scope,
    useFactory: make,
    ...(lazy && { lazy }),
    conditions: isDefault ? [onMissingBean()] : [],
  });

/** Gives `agree(title, expected, scenario)`. A scenario gets a host and `add(...services)`, and returns what it saw. */
export function comparisonFor(kind, bindAlone) {
  return (title, expected, scenario, hostOptions) =>
    test(title, async () => {
      const alone = kind.create(hostOptions);
      const addBindings = async (...services) => services.forEach((each) => bindAlone(alone, each));
      expect(await scenario(alone, addBindings), 'the host alone').toEqual(expected);

      const host = kind.create(hostOptions);
      const logger = { ...console, warn: vi.fn() };
      const addBeans = (...services) => kind.autoConfigure(host, { ...library(...services.map(beanOf)), logger });
      expect(await scenario(host, addBeans), 'the host with beans').toEqual(expected);
      expect(logger.warn).not.toHaveBeenCalled();
    });
}

/** The value at the end of a chain of first arguments. */
export const leafOf = (value) => (value?.args ? leafOf(value.args[0]) : value);

export function fails(action) {
  try {
    action();
    return false;
  } catch {
    return true;
  }
}
