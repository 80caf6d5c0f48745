// The three real containers behind one small interface, so that one suite holds them all to the same contract.
import { autoConfiguration, bean } from '@adzuki/core';
import * as forInversify from '@adzuki/inversify';
import * as forTsyringe from '@adzuki/tsyringe';
import * as inversify8 from 'inversify';
import * as inversify7 from 'inversify7';
import * as tsyringe from 'tsyringe';
import { expect } from 'vitest';

/** An `@injectable` class that keeps its arguments in `args`. A dependency in brackets asks for a collection. */
function injectableClass(name, deps, { injectable, inject, injectAll }, onBuilt) {
  const type = {
    [name]: class {
      constructor(...args) {
        this.args = args;
        onBuilt?.(this);
      }
    },
  }[name];
  deps.forEach((dep, i) => (Array.isArray(dep) ? injectAll(dep[0]) : inject(dep))(type, undefined, i));
  injectable()(type);
  return type;
}

const inversifyHost = (name, library) => ({
  name,
  library,
  ...forInversify,
  create: (options) => new library.Container(options),
  childOf: (parent) => new library.Container({ parent }),
  value: (host, id, value) => host.bind(id).toConstantValue(value),
  factory: (host, id, make) => host.bind(id).toDynamicValue(() => make()),
  service(host, id, deps, { singleton, onBuilt } = {}) {
    const binding = host
      .bind(id)
      .to(injectableClass(id, deps, { ...library, injectAll: library.multiInject }, onBuilt));
    if (singleton) binding.inSingletonScope();
  },
  get: (host, id) => host.get(id),
  getAll: (host, id) => host.getAll(id),
  everyBean: (host, id) => host.getAll(id, { name: forInversify.EVERY_BEAN }),
  getNamed: (host, key, name) => host.get(forInversify.keyOf(key), { name }),
  has: (host, id) => host.isBound(id),
  dispose: (host) => host.unbindAll(),
});

export const inversifyHosts = [inversifyHost('inversify 7', inversify7), inversifyHost('inversify 8', inversify8)];

export const tsyringeHost = {
  name: 'tsyringe',
  ...forTsyringe,
  create: () => tsyringe.container.createChildContainer(),
  childOf: (parent) => parent.createChildContainer(),
  value: (host, id, useValue) => host.register(id, { useValue }),
  factory: (host, id, make) => host.register(id, { useFactory: () => make() }),
  service(host, id, deps, { singleton, lifecycle = tsyringe.Lifecycle.Transient, onBuilt } = {}) {
    const useClass = injectableClass(id, deps, tsyringe, onBuilt);
    host.register(id, { useClass }, { lifecycle: singleton ? tsyringe.Lifecycle.Singleton : lifecycle });
  },
  get: (host, id) => host.resolve(id),
  getAll: (host, id) => host.resolveAll(id),
  everyBean: (host, id) => host.resolveAll(id),
  getNamed: (host, key, name) => host.resolve(forTsyringe.keyOf(key, name)),
  has: (host, id) => host.isRegistered(id, true),
  dispose: (host) => host.dispose(),
};

export const hosts = [...inversifyHosts, tsyringeHost];

/** The options for one library with these beans. */
export const library = (...beans) => ({ autoConfigurations: [autoConfiguration({ name: 'library', beans })] });

/** A bean that keeps its dependencies in `args`. */
export const holder = (provides, deps, options) =>
  bean({ provides, deps, useFactory: (...args) => ({ args }), ...options });

const tick = () => new Promise((resolve) => setTimeout(resolve));

export const later =
  (make) =>
  async (...args) => {
    await tick();
    return make(...args);
  };

export const problem = (code, more) => ({
  problems: expect.arrayContaining([expect.objectContaining({ code, ...more })]),
});
