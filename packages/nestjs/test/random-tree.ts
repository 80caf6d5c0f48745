import { autoConfiguration, bean, onMissingBean } from '@adzuki/core';
import { Controller, forwardRef, Get, Global, Inject, Module, Next } from '@nestjs/common';
import { APP_GUARD, APP_INTERCEPTOR } from '@nestjs/core';

export const HOOKS = [
  'onModuleInit',
  'onApplicationBootstrap',
  'onModuleDestroy',
  'beforeApplicationShutdown',
  'onApplicationShutdown',
];
export const DEFAULTS = ['mailer', 'cache', 'clock'];

/** Has a default for each of `DEFAULTS`, and a bean that takes them all. None has a hook. */
export function library() {
  const beans = [
    ...DEFAULTS.map((key) => bean({ provides: key, useFactory: () => ({}), conditions: [onMissingBean()] })),
    bean({ provides: 'taken', deps: DEFAULTS, useFactory: (...taken) => taken }),
  ];
  return { autoConfigurations: [autoConfiguration({ name: 'acme.library', beans })] };
}

/** Describes an app's modules as plain data. The first is the root; modules refer to each other by index. */
export function randomTree(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const below = (n) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * n);
  const chance = (percent) => below(100) < percent;
  const pick = (items) => items[below(items.length)];
  const some = (items, percent) => items.filter(() => chance(percent));
  const upTo = (n, make) => Array.from({ length: below(n + 1) }, (_, i) => make(i));
  const insert = (items, item) => items.splice(below(items.length + 1), 0, item);

  const tree = Array.from({ length: 2 + below(6) }, (_, m) => ({
    name: `M${m}`,
    dynamic: chance(30),
    global: chance(20),
    middleware: chance(50),
    imports: [],
    providers: upTo(2, (i) => ({ key: `M${m}.provider${i}`, exported: chance(60) })),
    controllers: upTo(2, (i) => ({ name: `M${m}.controller${i}`, path: pick(['users/me', 'users/:id', ':a/:b']) })),
    guards: upTo(1, () => `M${m}.guard`),
    interceptors: upTo(1, () => `M${m}.interceptor`),
  }));
  for (const key of some(DEFAULTS, 70)) {
    const owner = pick(tree);
    insert(owner.providers, { key, exported: owner !== tree[0] || chance(50) });
  }
  const indices = [...tree.keys()];
  for (const m of indices.slice(1)) {
    for (const parent of new Set([below(m), ...some(indices.slice(0, m), 25)])) insert(tree[parent].imports, m);
  }
  for (const [m, module] of tree.entries()) {
    module.reexports = some(module.imports, 30);
    module.forwardRefs = some(indices.slice(0, m), 15).filter((earlier) => !tree[earlier].dynamic);
    // A provider takes only what it could without the adapter, and closes no cycle.
    const visible = module.imports.flatMap((i) => tree[i].providers.filter((each) => each.exported));
    for (const provider of module.providers) {
      provider.needs = some(visible, 40).map(({ key }) => key);
      visible.push(provider);
    }
  }
  return tree;
}

/** Makes a tree's root module from fresh classes. Each part has a `label`, and calls `note(kind, label)` as it runs. */
export function rootOf(tree, note) {
  function part(label, methods = {}, needs = []) {
    const type = { [label]: class {} }[label];
    needs.forEach((key, index) => Inject(key)(type, undefined, index));
    for (const hook of HOOKS) type.prototype[hook] = () => note('hooks', `${hook} ${label}`);
    Object.assign(type.prototype, { label }, methods);
    return type;
  }
  function controller({ name, path }) {
    // It passes the request on, so that every route that matches is seen.
    const type = part(name, { get: (next) => (note('routes', name), next()) });
    Next()(type.prototype, 'get', 0);
    Get(path)(type.prototype, 'get', Object.getOwnPropertyDescriptor(type.prototype, 'get'));
    Controller()(type);
    return type;
  }
  const guard = (name) => part(name, { canActivate: () => (note('guards', name), true) });
  const interceptor = (name) => part(name, { intercept: (_, next) => (note('interceptors', name), next.handle()) });
  const withMiddleware = (name) => ({
    configure: (consumer) =>
      consumer.apply((_req, _res, next) => (note('middleware', name), next())).forRoutes('users'),
  });

  const types = tree.map(({ name, middleware }) => part(name, middleware ? withMiddleware(name) : {}));
  const modules = [];
  for (const [m, module] of [...tree.entries()].reverse()) {
    const metadata = {
      imports: [...module.imports.map((i) => modules[i]), ...module.forwardRefs.map((i) => forwardRef(() => types[i]))],
      controllers: module.controllers.map(controller),
      providers: [
        ...module.providers.map(({ key, needs }) => ({ provide: key, useClass: part(key, {}, needs) })),
        ...module.guards.map((name) => ({ provide: APP_GUARD, useClass: guard(name) })),
        ...module.interceptors.map((name) => ({ provide: APP_INTERCEPTOR, useClass: interceptor(name) })),
      ],
      exports: [
        ...module.providers.filter((each) => each.exported).map(({ key }) => key),
        ...module.reexports.map((i) => types[i]),
      ],
    };
    Module(module.dynamic ? {} : metadata)(types[m]);
    if (module.global && !module.dynamic) Global()(types[m]);
    modules[m] = module.dynamic ? { module: types[m], global: module.global, ...metadata } : types[m];
  }
  return modules[0];
}
