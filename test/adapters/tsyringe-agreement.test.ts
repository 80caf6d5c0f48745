// Each of tsyringe's features gives the same with beans as with its own registrations.
import { describe } from 'vitest';
import { comparisonFor, fails, leafOf, service, singleton } from './compare.js';
import { tsyringeHost as kind } from './hosts.js';
// After the adapter, which brings the Reflect polyfill.
import * as tsyringe from 'tsyringe';

const { delay, inject, injectable, Lifecycle } = tsyringe;

/** An `@injectable` class whose instance is what `make` gives. Each parameter is a token or a decorator. */
function classOf(parameters, make = (...args) => ({ args })) {
  const type = class {
    constructor(...args) {
      return make(...args);
    }
  };
  parameters.forEach((each, place) => (each.decorator ?? inject(each))(type, undefined, place));
  injectable()(type);
  return type;
}

function registerAlone(host, { key, deps, scope, make }) {
  const parameters = deps.map((dep) => {
    if (dep.all) return { decorator: tsyringe.injectAll(dep.all, { isOptional: true }) };
    if (dep.optional) return { decorator: inject(dep.optional, { isOptional: true }) };
    if (!dep.provider) return dep;
    const token = Symbol('provider');
    host.register(token, { useFactory: (asker) => () => asker.resolve(dep.provider) });
    return token;
  });
  const lifecycle = scope === 'singleton' ? Lifecycle.Singleton : Lifecycle.Transient;
  host.register(key, { useClass: classOf(parameters, make) }, { lifecycle });
}

const agree = comparisonFor(kind, registerAlone);
const childWith = (parent, key, value) => parent.createChildContainer().registerInstance(key, value);
const holding = (text, options) => ({ make: () => ({ args: [text] }), ...options });

describe('children', () => {
  agree(
    'a transient sees the nearest registration, also through others',
    ['root', 'a', 'a', 'b'],
    async (host, add) => {
      host.registerInstance('tenant', 'root');
      kind.service(host, 'middle', ['inner']);
      const early = childWith(host, 'tenant', 'a');
      await add(service('outer', ['next']), service('next', ['middle']), service('inner', ['tenant']));
      const askers = [host, early, early.createChildContainer(), childWith(early, 'tenant', 'b')];
      return askers.map((each) => leafOf(each.resolve('outer')));
    },
  );

  agree('lists and providers, the hundredth time as the first', ['a,a,a', 'root,root,root'], async (host, add) => {
    host.registerInstance('tenant', 'root');
    await add(
      service('inner', ['tenant']),
      service('repo', [{ all: 'tenant' }, { provider: 'tenant' }, { provider: 'inner' }]),
    );
    const read = ({ args: [list, tenant, inner] }) => [list, tenant(), leafOf(inner())].join();
    const askers = [childWith(host, 'tenant', 'a'), host];
    return [...new Set(Array.from({ length: 100 }, () => askers.map((each) => read(each.resolve('repo')))).flat())];
  });

  agree("a child's registration of a bean's key", ['a', 'a', 'stock'], async (host, add) => {
    await add(singleton('tenant', [], holding('stock')), service('repo', ['tenant', { provider: 'tenant' }]));
    const repo = childWith(host, 'tenant', 'a').resolve('repo');
    return [repo, repo.args[1](), host.resolve('repo')].map(leafOf);
  });

  agree('a child finds the beans during the start', ['stock', 'stock'], async (host, add) => {
    class Mailer {}
    const early = host.createChildContainer();
    host.register('both', {
      useFactory: () => [early, host.createChildContainer()].map((each) => each.resolve(Mailer)),
    });
    await add(singleton('job', ['both']), singleton(Mailer, [], holding('stock')));
    return host.resolve('job').args[0].map(leafOf);
  });
});

describe('lifecycles across a bean', () => {
  for (const [name, expected] of [
    ['ResolutionScoped', [1, 2, 3]],
    ['ContainerScoped', [1, 1, 2]],
  ]) {
    agree(name, expected, async (host, add) => {
      host.register('work', { useClass: classOf([], () => ({})) }, { lifecycle: Lifecycle[name] });
      kind.service(host, 'dao', ['work']);
      kind.service(host, 'app', ['work', 'repo', 'outer', 'viaHost']);
      await add(service('repo', ['work']), service('outer', ['repo']), service('viaHost', ['dao']));
      const works = new Set();
      return [host, host, host.createChildContainer()].map((each) => {
        for (const arg of each.resolve('app').args) works.add(leafOf(arg));
        return works.size;
      });
    });
  }

  agree(
    'caching and choosing factories',
    [
      ['a', 'a'],
      ['a', 'b'],
      ['yes', 'no'],
    ],
    async (host, add) => {
      const tenant = (asker) => asker.resolve('tenant');
      const [yes, no] = ['yes', 'no'].map((text) => classOf([], holding(text).make));
      host.register('once', { useFactory: tsyringe.instanceCachingFactory(tenant) });
      host.register('each', { useFactory: tsyringe.instancePerContainerCachingFactory(tenant) });
      host.register('choice', {
        useFactory: tsyringe.predicateAwareClassFactory((asker) => tenant(asker) === 'a', yes, no),
      });
      await add(service('repo', ['once', 'each', 'choice']));
      const repos = ['a', 'b'].map((name) => childWith(host, 'tenant', name).resolve('repo'));
      return [0, 1, 2].map((place) => repos.map(({ args }) => leafOf(args[place])));
    },
  );

  agree('dispose of a child reaches what it built for a bean', ['work'], async (host, add) => {
    const disposed = [];
    host.register('work', { useClass: classOf([], () => ({ dispose: () => void disposed.push('work') })) });
    await add(service('repo', ['work']));
    const child = host.createChildContainer();
    child.resolve('repo');
    await child.dispose();
    return disposed;
  });
});

describe('delay and useToken', () => {
  for (const scope of ['singleton', 'transient']) {
    agree(
      `a delayed class closes a cycle with a ${scope}, and is built on first use`,
      [0, true, 1],
      async (host, add) => {
        let built = 0;
        const Audit = classOf(['orders'], (orders) => ({ orders, count: ++built }));
        host.registerSingleton(Audit).register('audit', { useToken: delay(() => Audit) });
        await add(service('orders', ['audit'], { scope }));
        const [audit] = host.resolve('orders').args;
        return [built, 'args' in audit.orders, built];
      },
    );
  }

  agree('a delayed bean', [0, 'stock', 1], async (host, add) => {
    class Mailer {}
    let built = 0;
    await add(service(Mailer, [], { make: () => (built++, { from: 'stock' }) }));
    const [mailer] = host.resolve(classOf([delay(() => Mailer)])).args;
    return [built, mailer.from, built];
  });

  agree('aliases, both ways', ['a', 'a'], async (host, add) => {
    host
      .registerInstance('url', 'db')
      .register('address', { useToken: 'url' })
      .register('legacy', { useToken: 'pool' });
    await add(service('pool', ['address']), service('job', ['legacy']));
    return ['legacy', 'job'].map((key) => leafOf(childWith(host, 'url', 'a').resolve(key)));
  });
});

describe('interceptors', () => {
  for (const [frequency, times] of [
    ['Once', 1],
    ['Always', 3],
  ]) {
    agree(
      `${frequency}, during the start and after`,
      Array(times).fill(['Single', 'stock']).flat(),
      async (host, add) => {
        const seen = [];
        host.beforeResolution('mailer', (_, type) => seen.push(type), { frequency });
        host.afterResolution('mailer', (_, mailer) => seen.push(leafOf(mailer)), { frequency });
        kind.service(host, 'billing', ['mailer']);
        await add(singleton('mailer', [], holding('stock')), singleton('job', ['billing', 'mailer']));
        for (const key of ['job', 'mailer']) host.resolve(key);
        return seen;
      },
    );
  }

  agree('see only instances of a shared key', [['own', 'bean'], new Set(['own', 'bean'])], async (host, add) => {
    const seen = new Set();
    host.registerInstance('plugin', 'own');
    host.afterResolution('plugin', (_, result) => [result].flat().forEach((each) => seen.add(leafOf(each))));
    await add(singleton('plugin', [], holding('bean')), singleton('plugins', [{ all: 'plugin' }], { lazy: true }));
    const list = host.resolve('plugins').args[0].map(leafOf);
    host.resolveAll('plugin');
    return [list, seen];
  });
});

describe('decorators', () => {
  agree('transforms and options', ['stock!', 2, 'stock', undefined], async (host, add) => {
    const transformer = (transform) => classOf([], () => ({ transform }));
    await add(singleton('mailer', [], holding('stock')), service('check'), service('check'));
    const decorators = [
      tsyringe.injectWithTransform(
        'mailer',
        transformer((mailer, end) => leafOf(mailer) + end),
        '!',
      ),
      tsyringe.injectAllWithTransform(
        'check',
        transformer((list) => list.length),
      ),
      inject('mailer', { isOptional: true }),
      inject('absent', { isOptional: true }),
    ];
    return host.resolve(classOf(decorators.map((decorator) => ({ decorator })))).args.map(leafOf);
  });
});

describe.each(['singleton', 'transient'])('a %s', (scope) => {
  agree('is given undefined as it is', [undefined], async (host, add) => {
    host.register('nothing', { useFactory: () => undefined });
    await add(service('job', ['nothing'], { scope }));
    return host.resolve('job').args;
  });

  agree('has one resolution for all its needs, and no other shares it', [1, 1, 2], async (host, add) => {
    kind.service(host, 'work', [], { lifecycle: Lifecycle.ResolutionScoped, onBuilt: (work) => delete work.args });
    kind.service(host, 'dao', ['work']);
    await add(service('repo', ['work']), ...['a', 'b'].map((key) => service(key, ['work', 'dao', 'repo'], { scope })));
    const [a, b] = ['a', 'b'].map((key) => host.resolve(key).args.map(leafOf));
    return [a, b, [...a, ...b]].map((works) => new Set(works).size);
  });

  agree('counts once behind an alias of its superclass', ['real', 1, 1], async (host, add) => {
    class Base {}
    class Impl extends Base {}
    host.register(Base, { useToken: Impl });
    await add(service(Impl, [], holding('real', { scope })), service('job', [Base, { all: Base }], { scope }));
    const { args } = host.resolve('job');
    return [leafOf(args[0]), args[1].length, host.resolveAll(Base).length];
  });
});

agree(
  "an optional and an empty list find a child's registration",
  [
    [undefined, []],
    ['a', ['a']],
  ],
  async (host, add) => {
    await add(service('job', [{ optional: 'tenant' }, { all: 'tenant' }]));
    return [host, childWith(host, 'tenant', 'a')].map((each) => each.resolve('job').args);
  },
);

describe('changes afterwards', () => {
  agree('a later registration over a bean', ['mock', 'mock', 'mock', ['real', 'mock']], async (host, add) => {
    await add(
      singleton('mailer', [], holding('real')),
      service('job', ['mailer']),
      singleton('late', ['mailer'], { lazy: true }),
    );
    host.registerInstance('mailer', 'mock');
    return [
      ...['mailer', 'job', 'late'].map((key) => leafOf(host.resolve(key))),
      host.resolveAll('mailer').map(leafOf),
    ];
  });

  agree('clearInstances, then reset', ['db', true, 'other', false], async (host, add) => {
    host.registerInstance('url', 'db');
    await add(service('client', ['url']));
    const first = leafOf(host.resolve('client'));
    host.clearInstances();
    const seen = [
      first,
      fails(() => host.resolve('client')),
      leafOf(host.registerInstance('url', 'other').resolve('client')),
    ];
    host.reset();
    return [...seen, host.isRegistered('client')];
  });
});
