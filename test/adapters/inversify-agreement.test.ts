// Each of inversify's features gives the same with beans as with its own bindings.
import { runInNewContext } from 'node:vm';
import { describe } from 'vitest';
import { comparisonFor, fails, leafOf, service, singleton } from './compare.js';
import { inversifyHosts, later } from './hosts.js';

function bindAlone(host, { key, deps, scope, make, isDefault }) {
  const context = Symbol('context');
  host
    .bind(context)
    .toDynamicValue((given) => given)
    .inTransientScope();
  const wants = deps.map((dep) => {
    if (typeof dep !== 'object') return dep;
    if (dep.provider || dep.asyncProvider) return context;
    const serviceIdentifier = dep.key ?? dep.all ?? dep.optional;
    return { serviceIdentifier, name: dep.name, isMultiple: 'all' in dep, optional: 'optional' in dep };
  });
  const argumentOf = (value, place) => {
    const { provider, asyncProvider } = deps[place];
    if (provider) return () => value.get(provider);
    return asyncProvider ? () => value.getAsync(asyncProvider) : value;
  };
  const binding = host.bind(key).toResolvedValue((...values) => make(...values.map(argumentOf)), wants);
  const scoped = scope === 'singleton' ? binding.inSingletonScope() : binding.inTransientScope();
  if (isDefault) scoped.whenNoParentIs(isDefault.unlessFor);
}

describe.each(inversifyHosts)('$name', (kind) => {
  const { childOf, library, value } = kind;
  const agree = comparisonFor(kind, bindAlone);
  const childWith = (parent, key, given) => {
    const child = childOf(parent);
    value(child, key, given);
    return child;
  };
  const rebind = async (host, key, given) => (await host.rebind(key)).toConstantValue(given);
  const text = (result, options) => ({ make: () => result, ...options });

  describe('children', () => {
    agree(
      'a transient sees the nearest binding, also through others',
      ['root', 'a', 'a', 'b', 'root'],
      async (host, add) => {
        value(host, 'tenant', 'root');
        kind.service(host, 'middle', ['inner']);
        await add(service('outer', ['next']), service('next', ['middle']), service('inner', ['tenant']));
        const child = childWith(host, 'tenant', 'a');
        return [host, child, childOf(child), childWith(child, 'tenant', 'b'), host].map((each) =>
          leafOf(each.get('outer')),
        );
      },
    );

    agree('the hundredth get is as the first', [['a', 'root']], async (host, add) => {
      value(host, 'tenant', 'root');
      await add(service('outer', [{ provider: 'inner' }]), service('inner', ['tenant']));
      const askers = [childWith(host, 'tenant', 'a'), host];
      const seen = Array.from({ length: 100 }, () => askers.map((each) => leafOf(each.get('outer').args[0]())).join());
      return [...new Set(seen)].map((each) => each.split(','));
    });

    agree('lists, options, names and providers', [['a'], 'a', 'named a', 'a', 'a'], async (host, add) => {
      value(host, 'tenant', 'root');
      host.bind('db').toConstantValue('named root').whenNamed('audit');
      const forms = [{ all: 'tenant' }, { optional: 'tenant' }, { key: 'db', name: 'audit' }];
      await add(service('repo', [...forms, { provider: 'tenant' }, { asyncProvider: 'tenant' }]));
      const child = childWith(host, 'tenant', 'a');
      child.bind('db').toConstantValue('named a').whenNamed('audit');
      const { args } = child.get('repo');
      return [...args.slice(0, 3), args[3](), await args[4]()];
    });

    agree('the members of a list of beans', ['a', 'a'], async (host, add) => {
      value(host, 'tenant', 'root');
      await add(service('step', ['tenant']), service('step', ['tenant']), service('job', [{ all: 'step' }]));
      return childWith(host, 'tenant', 'a').get('job').args[0].map(leafOf);
    });

    agree(
      'two that wait side by side',
      [
        ['a', 'a'],
        ['b', 'b'],
      ],
      async (host, add) => {
        value(host, 'tenant', 'root');
        const make = later((_, tenant, again) => [tenant, again()]);
        await add(
          service('slow', [], { make: later(() => 1) }),
          service('repo', ['slow', 'tenant', { provider: 'tenant' }], { make }),
        );
        return Promise.all(['a', 'b'].map((tenant) => childWith(host, 'tenant', tenant).getAsync('repo')));
      },
    );

    agree("a child's binding of a bean's key", ['a', 'a', 'a', 'stock', 'stock'], async (host, add) => {
      await add(
        singleton('tenant', [], text('stock')),
        service('inner', ['tenant']),
        service('outer', ['inner', { provider: 'tenant' }]),
      );
      const child = childWith(host, 'tenant', 'a');
      const [ofChild, ofHost] = [child.get('outer'), host.get('outer')];
      return [child.get('tenant'), leafOf(ofChild), ofChild.args[1](), leafOf(ofHost), ofHost.args[1]()];
    });

    agree('a built singleton is the same for all', ['root', true], async (host, add) => {
      value(host, 'tenant', 'root');
      await add(singleton('cache', ['tenant']), service('repo', ['cache']));
      const cache = host.get('cache');
      const repo = childWith(host, 'tenant', 'a').get('repo');
      return [leafOf(repo), repo.args[0] === cache];
    });

    agree('a chained collection', ['own', 'bean', 1], async (host, add) => {
      let activations = 0;
      host.onActivation('check', (_, check) => ((activations += check === 'bean' ? 1 : 0), check));
      await add(singleton('check', [], text('bean')));
      return [...childWith(host, 'check', 'own').getAll('check', { chained: true }), activations];
    });
  });

  for (const [title, make] of [
    ['at once', () => ({})],
    ['after a wait', later(() => ({}))],
  ]) {
    agree(`request scope reaches across beans, ${title}`, [1, 1, 2], async (host, add) => {
      host.bind('work').toDynamicValue(make).inRequestScope();
      kind.service(host, 'dao', ['work']);
      kind.service(host, 'app', ['work', 'repo', 'outer', 'viaHost']);
      await add(service('repo', ['work']), service('outer', ['repo']), service('viaHost', ['dao']));
      const [one, two] = (await Promise.all([host.getAsync('app'), host.getAsync('app')])).map(({ args }) =>
        args.map(leafOf),
      );
      return [one, two, [...one, ...two]].map((works) => new Set(works).size);
    });
  }

  describe.each(['singleton', 'transient'])('a %s', (scope) => {
    agree("is given undefined, and what another realm's promise holds", [undefined, 1], async (host, add) => {
      value(host, 'nothing', undefined);
      kind.factory(host, 'foreign', () => runInNewContext('Promise.resolve(1)'));
      await add(service('job', ['nothing', 'foreign'], { scope }));
      return (await host.getAsync('job')).args;
    });

    for (const make of [() => ({}), later(() => ({}))]) {
      agree('has one request scope for all its needs, and no other shares it', [1, 1, 2], async (host, add) => {
        host.bind('work').toDynamicValue(make).inRequestScope();
        kind.service(host, 'dao', ['work']);
        const users = ['a', 'b'].map((key) => service(key, ['work', 'dao', 'repo'], { scope }));
        await add(service('repo', ['work']), ...users);
        const [a, b] = [await host.getAsync('a'), await host.getAsync('b')].map(({ args }) => args.map(leafOf));
        return [a, b, [...a, ...b]].map((works) => new Set(works).size);
      });
    }

    agree('is in no cycle where one of its needs leads to another', ['s', 's'], async (host, add) => {
      host
        .bind('secret')
        .toDynamicValue(later(() => 's'))
        .inRequestScope();
      kind.service(host, 'dao', ['pool']);
      await add(service('job', ['secret', 'dao'], { scope }), singleton('pool', ['secret']));
      return (await host.getAsync('job')).args.map(leafOf);
    });

    agree('counts once behind an alias of its superclass', ['real', 1, 1], async (host, add) => {
      class Base {}
      class Impl extends Base {}
      host.bind(Base).toService(Impl);
      await add(service(Impl, [], text('real', { scope })), service('job', [Base, { all: Base }], { scope }));
      const { args } = host.get('job');
      return [args[0], args[1].length, host.getAll(Base).length];
    });

    agree('is gone for other beans once it is unbound', [true, [undefined, undefined]], async (host, add) => {
      value(host, 'url', 'db');
      const lenient = service('lenient', [{ optional: 'pool' }, { optional: 'url' }]);
      await add(service('pool', [], { scope }), service('strict', ['pool']), lenient);
      for (const key of ['strict', 'lenient']) host.get(key);
      for (const key of ['pool', 'url']) await host.unbind(key);
      return [fails(() => host.get('strict')), host.get('lenient').args];
    });

    agree("does without an optional binding that is another's", ['for a', undefined], async (host, add) => {
      host.bind('log').toConstantValue('for a').whenParentIs('a');
      await add(...['a', 'b'].map((key) => service(key, [{ optional: 'log' }], { scope })));
      return ['a', 'b'].map((key) => leafOf(host.get(key)));
    });

    agree('is answered by a constraint that counts on an ancestor', 'for a', async (host, add) => {
      const isForA = (asked) => asked.getAncestor().serviceIdentifier === 'a';
      host.bind('log').toConstantValue('for a').when(isForA);
      await add(service('a', ['log'], { scope }));
      return leafOf(host.get('a'));
    });

    agree(
      'answers to any name or tag, where autobind would step in',
      ['bean', 'bean', 'bean'],
      async (host, add) => {
        class Client {}
        await add(service(Client, [], text('bean', { scope })));
        return [{ name: 'other' }, { tag: { key: 'role', value: 'read' } }, {}].map((how) => host.get(Client, how));
      },
      { autobind: true },
    );
  });

  agree(
    "an optional and an empty list find a child's binding",
    [
      [undefined, []],
      ['a', ['a']],
    ],
    async (host, add) => {
      await add(service('job', [{ optional: 'tenant' }, { all: 'tenant' }]));
      return [host, childWith(host, 'tenant', 'a')].map((each) => each.get('job').args);
    },
  );

  agree('a binding that is only for an ancestor in the host', [['admin', 'admin'], true], async (host, add) => {
    host.bind('log').toConstantValue('admin').whenAnyAncestorIs('admin');
    kind.service(host, 'admin', ['strict', 'lenient']);
    await add(service('strict', ['log']), service('lenient', [{ optional: 'log' }]));
    return [host.get('admin').args.map(leafOf), fails(() => host.get('strict'))];
  });

  describe('activation', () => {
    const counting = (seen, label) => (_, instance) => (seen.push(label), { wraps: instance });

    agree('runs once for a singleton, and its result is kept', [['host'], true, 'bean'], async (host, add) => {
      const seen = [];
      host.onActivation('mailer', counting(seen, 'host'));
      await add(singleton('mailer', [], text('bean')));
      const got = [host.get('mailer'), childOf(host).get('mailer'), ...host.getAll('mailer')];
      return [seen, new Set(got).size === 1, got[0].wraps];
    });

    agree("runs for each transient, with a child's handlers", [2, 1], async (host, add) => {
      const seen = [];
      value(host, 'url', 'db');
      await add(service('client', ['url']));
      const child = childOf(host);
      host.onActivation('client', counting(seen, 'host'));
      child.onActivation('client', counting(seen, 'child'));
      for (const each of [host, child]) each.get('client');
      return ['host', 'child'].map((label) => seen.filter((each) => each === label).length);
    });

    agree('may be asynchronous', [['host'], 1], async (host, add) => {
      const seen = [];
      host.onActivation('pool', later(counting(seen, 'host')));
      await add(singleton('pool', [], { lazy: true, make: later(() => 'p') }));
      const got = await Promise.all([host.getAsync('pool'), host.getAsync('pool')]);
      return [seen, new Set([...got, host.get('pool')]).size];
    });

    for (const scope of ['singleton', 'transient']) {
      agree(`runs on a ${scope} that is given to another`, ['bean', 'bean'], async (host, add) => {
        host.onActivation('mailer', counting([], 'host'));
        await add(
          service('mailer', [], text('bean', { scope })),
          singleton('news', ['mailer']),
          service('job', ['mailer']),
        );
        return ['news', 'job'].map((key) => leafOf(host.get(key)).wraps);
      });
    }

    agree("sees only instances, where a bean needs the host's", [{ args: ['db'] }], async (host, add) => {
      const seen = [];
      value(host, 'url', 'db');
      host.onActivation('pool', (_, pool) => (seen.push(pool), pool));
      await add(singleton('pool', ['url']));
      host.get('pool');
      return seen;
    });

    agree('that throws runs once in each get', [true, 1, false, 2], async (host, add) => {
      let calls = 0;
      host.onActivation('pool', (_, pool) => {
        if (++calls === 1) throw new Error('Not yet');
        return pool;
      });
      await add(singleton('pool'));
      return [fails(() => host.get('pool')), calls, fails(() => host.get('pool')), calls];
    });

    agree('is undone by restore', ['first', 'second', 'real'], async (host, add) => {
      await add(singleton('mailer', [], text('real')));
      const spied = ['first', 'second'].map((spy) => {
        host.snapshot();
        host.onActivation('mailer', () => spy);
        const got = host.get('mailer');
        host.restore();
        return got;
      });
      return [...spied, host.get('mailer')];
    });

    for (const scope of ['singleton', 'transient']) {
      agree(`deactivation runs on what only a ${scope} was given`, ['bean'], async (host, add) => {
        const seen = [];
        host.onDeactivation('pool', (pool) => void seen.push(pool));
        await add(singleton('pool', [], text('bean')), service('job', ['pool'], { scope }));
        host.get('job');
        await host.unbindAll();
        return seen;
      });
    }

    agree('deactivation gets what was activated, once', [{ wraps: 'used' }], async (host, add) => {
      const seen = [];
      host.onActivation('used', counting([], 'host'));
      for (const key of ['used', 'unused', 'fresh']) host.onDeactivation(key, (instance) => void seen.push(instance));
      await add(singleton('used', [], text('used')), singleton('unused'), service('fresh'));
      for (const key of ['used', 'fresh']) host.get(key);
      await host.unbind('used');
      await host.unbindAll();
      return seen;
    });
  });

  describe('changes afterwards', () => {
    agree('snapshot, rebind and restore', ['mock', 'db', 'mock', 'db'], async (host, add) => {
      value(host, 'url', 'db');
      await add(service('client', ['url', { provider: 'url' }]));
      const seen = [];
      for (const read of [leafOf, ({ args }) => args[1]()]) {
        host.snapshot();
        await rebind(host, 'url', 'mock');
        seen.push(read(host.get('client')));
        host.restore();
        seen.push(read(host.get('client')));
      }
      return seen;
    });

    agree("a mock of a bean's key", ['real', 'real', 'mock', 'mock', 'mock', 'real', 'real'], async (host, add) => {
      await add(
        singleton('mailer', [], text('real')),
        service('job', ['mailer']),
        singleton('late', ['mailer'], { lazy: true }),
      );
      const look = () => [host.get('mailer'), leafOf(host.get('job'))];
      const before = look();
      host.snapshot();
      await rebind(host, 'mailer', 'mock');
      const during = [...look(), leafOf(host.get('late'))];
      host.restore();
      return [...before, ...during, ...look()];
    });

    agree('a snapshot from before', [true, false], async (host, add) => {
      host.snapshot();
      const container = await add(singleton('mailer'));
      const was = host.isBound('mailer');
      host.restore();
      await container?.close();
      return [was, host.isBound('mailer')];
    });

    for (const scope of ['singleton', 'transient']) {
      agree(`unbind of a ${scope}, and unbindAll`, [true, undefined, [], false], async (host, add) => {
        await add(service('a', [], { scope }), service('b', [], { scope }));
        host.get('a');
        await host.unbind('a');
        const seen = [fails(() => host.get('a')), host.get('a', { optional: true }), host.getAll('a')];
        await host.unbindAll();
        return [...seen, host.isBound('b')];
      });
    }

    agree('modules come and go', ['one', true, 'two'], async (host, add) => {
      const [one, two] = ['one', 'two'].map(
        (url) => new library.ContainerModule(({ bind }) => void bind('url').toConstantValue(url)),
      );
      await host.load(one);
      await add(service('client', ['url']));
      const first = leafOf(host.get('client'));
      await host.unload(one);
      const isGone = fails(() => host.get('client'));
      await host.load(two);
      return [first, isGone, leafOf(host.get('client'))];
    });
  });

  describe('contextual bindings', () => {
    for (const scope of ['singleton', 'transient']) {
      agree(`a default ${scope} keeps out of the way`, ['own', 'stock', 'stock'], async (host, add) => {
        kind.service(host, 'billing', ['mailer']);
        kind.service(host, 'news', ['mailer']);
        host.bind('mailer').toConstantValue('own').whenParentIs('billing');
        await add(service('mailer', [], text('stock', { scope, isDefault: { unlessFor: 'billing' } })));
        return ['billing', 'news', 'mailer'].map((key) => leafOf(host.get(key)));
      });

      agree(`a default keeps out of the way of a ${scope} bean`, ['own', 'stock'], async (host, add) => {
        host.bind('mailer').toConstantValue('own').whenParentIs('billing');
        const mailer = singleton('mailer', [], text('stock', { isDefault: { unlessFor: 'billing' } }));
        await add(mailer, service('billing', ['mailer'], { scope }), service('news', ['mailer'], { scope }));
        return ['billing', 'news'].map((key) => leafOf(host.get(key)));
      });

      agree(`a ${scope} bean is a parent, also below another`, ['for a', 'other', 'for a'], async (host, add) => {
        host.bind('log').toConstantValue('for a').whenParentIs('a');
        host.bind('log').toConstantValue('other').whenNoParentIs('a');
        await add(service('a', ['log'], { scope }), service('b', ['log'], { scope }), service('c', ['a'], { scope }));
        return ['a', 'b', 'c'].map((key) => leafOf(host.get(key)));
      });

      agree(`a ${scope} bean is an ancestor, with no other binding`, 'for a', async (host, add) => {
        host.bind('log').toConstantValue('for a').whenAnyAncestorIs('a');
        await add(service('a', ['inner'], { scope }), service('inner', ['log']));
        return leafOf(host.get('a'));
      });

      agree(`whenDefault and when(fn) answer a ${scope} bean`, ['plain', 'fn'], async (host, add) => {
        host.bind('db').toConstantValue('plain').whenDefault();
        host.bind('db').toConstantValue('tagged').whenTagged('role', 'read');
        host
          .bind('log')
          .toConstantValue('fn')
          .when((asked) => asked.getAncestor()?.serviceIdentifier === 'a');
        await add(service('a', ['db', 'log'], { scope }));
        return host.get('a').args;
      });
    }

    agree("the host's ancestors show through a transient", ['admin', 'other'], async (host, add) => {
      host.bind('log').toConstantValue('admin').whenAnyAncestorIs('admin');
      host.bind('log').toConstantValue('other').whenNoAncestorIs('admin');
      host.bind('admin').toResolvedValue(leafOf, ['repo']);
      await add(service('repo', ['log']));
      return [host.get('admin'), leafOf(host.get('repo'))];
    });

    agree('a bean that is no default is ambiguous beside one', true, async (host, add) => {
      kind.service(host, 'billing', ['mailer']);
      host.bind('mailer').toConstantValue('own').whenParentIs('billing');
      await add(singleton('mailer'));
      return fails(() => host.get('billing'));
    });
  });

  describe('kinds of binding', () => {
    for (const scope of ['singleton', 'transient']) {
      agree(`toService, to and from a ${scope}`, ['db', 'db', 'db'], async (host, add) => {
        value(host, 'url', 'db');
        host.bind('address').toService('url');
        host.bind('legacy').toService('pool');
        await add(service('pool', ['address'], { scope }), service('job', ['legacy'], { scope }));
        return ['pool', 'legacy', 'job'].map((key) => leafOf(host.get(key)));
      });

      agree(`toFactory and toDynamicValue, around a ${scope}`, ['db', 'db'], async (host, add) => {
        value(host, 'url', 'db');
        host.bind('open').toFactory((context) => () => context.get('pool'));
        host.bind('current').toDynamicValue((context) => context.get('pool'));
        await add(service('pool', ['url'], { scope }), service('job', ['open', 'current'], { scope }));
        const [open, current] = host.get('job').args;
        return [open(), current].map(leafOf);
      });
    }

    if (kind.name.endsWith('7')) {
      agree('toProvider', 'p', async (host, add) => {
        host.bind('open').toProvider((context) => () => context.getAsync('pool'));
        await add(service('pool', [], { make: later(() => 'p') }), singleton('job', ['open']));
        return host.get('job').args[0]();
      });
    }

    agree("properties and hooks of the host's class", ['start with bean', 'stop with bean'], async (host, add) => {
      const seen = [];
      class Worker {
        start() {
          seen.push(`start with ${this.pool}`);
        }
        stop() {
          seen.push(`stop with ${this.pool}`);
        }
      }
      library.inject('pool')(Worker.prototype, 'pool');
      library.postConstruct()(Worker.prototype, 'start');
      library.preDestroy()(Worker.prototype, 'stop');
      host.bind(Worker).toSelf().inSingletonScope();
      await add(singleton('pool', [], text('bean')), singleton('job', [Worker]));
      host.get('job');
      await host.unbind(Worker);
      return seen;
    });

    agree(
      'defaultScope and autobind leave a transient alone',
      [2, 'db', 'db'],
      async (host, add) => {
        class Client {}
        class App {
          constructor(client) {
            this.args = [client];
          }
        }
        library.inject(Client)(App, undefined, 0);
        value(host, 'url', 'db');
        await add(service(Client, ['url']), service('job', [Client]));
        return [new Set([host.get(Client), host.get(Client)]).size, leafOf(host.get(App)), leafOf(host.get('job'))];
      },
      { autobind: true, defaultScope: 'Singleton' },
    );
  });
});
