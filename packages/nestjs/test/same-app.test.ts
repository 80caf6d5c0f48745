// A wrapped app is the plain app with the defaults added. `randomTree(seed)` describes the app of a seed that fails.
import { AdzukiModule } from '@adzuki/nestjs';
import { DiscoveryService, ModulesContainer, NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { beforeAll, describe, expect, test } from 'vitest';
import { QUIET } from './nest.js';
import { DEFAULTS, HOOKS, library, randomTree, rootOf } from './random-tree.js';

const trees = Array.from({ length: 60 }, (_, seed) => randomTree(seed));
const ASPECTS = ['routes', 'guards', 'interceptors', 'middleware', 'hooks', 'modules', 'providers', 'controllers'];

const labelsOf = (wrappers) => wrappers.flatMap(({ instance }) => instance?.label ?? []);

/** Starts an app, sends it one request and closes it. Gives what the app's own parts did, in order. */
async function observe(tree, { wrapped }) {
  const seen = Object.fromEntries(ASPECTS.map((aspect) => [aspect, []]));
  const root = rootOf(tree, (aspect, label) => void seen[aspect].push(label));
  const entry = wrapped ? AdzukiModule.forRoot(root, library()) : root;
  const app = await NestFactory.create(entry, new ExpressAdapter(), QUIET);
  try {
    await app.listen(0, '127.0.0.1');
    await (await fetch(`${await app.getUrl()}/users/me`)).text();
    const modules = app.get(ModulesContainer);
    const discovery = new DiscoveryService(modules);
    seen.modules = [...modules.values()].flatMap(({ metatype }) => metatype.prototype.label ?? []);
    seen.providers = labelsOf(discovery.getProviders());
    seen.controllers = labelsOf(discovery.getControllers());
    if (wrapped) seen.displacers = app.get('taken').flatMap(({ label }) => label ?? []);
  } finally {
    await app.close();
  }
  return seen;
}

async function observeAll(options) {
  const all = [];
  for (const [seed, tree] of trees.entries()) {
    all.push(await observe(tree, options).catch((cause) => Promise.reject(new Error(`Seed ${seed}`, { cause }))));
  }
  return all;
}

/** What each aspect should hold, in any order. */
function partsOf(tree) {
  const modules = tree.map(({ name }) => name);
  const controllers = tree.flatMap((module) => module.controllers.map(({ name }) => name));
  const guards = tree.flatMap((module) => module.guards);
  const interceptors = tree.flatMap((module) => module.interceptors);
  const keys = tree.flatMap((module) => module.providers.map(({ key }) => key));
  const providers = [...modules, ...keys, ...guards, ...interceptors];
  return {
    routes: controllers,
    guards: controllers.flatMap(() => guards),
    interceptors: controllers.flatMap(() => interceptors),
    middleware: tree.filter((module) => module.middleware).map(({ name }) => name),
    hooks: HOOKS.flatMap((hook) => [...providers, ...controllers].map((label) => `${hook} ${label}`)),
    modules,
    providers,
    controllers,
  };
}

const displaces = ({ providers }) => providers.some(({ key }) => DEFAULTS.includes(key));

let plain;
beforeAll(async () => void (plain = await observeAll({ wrapped: false })));

describe('control: random plain apps', () => {
  test.each(ASPECTS)('show each of their %s as often as the tree says', (aspect) => {
    for (const [seed, tree] of trees.entries()) {
      expect(plain[seed][aspect].toSorted(), `seed ${seed}`).toEqual(partsOf(tree)[aspect].toSorted());
    }
  });

  test('do the same each time', async () => {
    expect(await observeAll({ wrapped: false })).toEqual(plain);
  });

  test.each([
    ['is the root', (_module, m) => m === 0],
    ['is dynamic', (module) => module.dynamic],
    ['is global', (module) => module.global],
    ['is imported twice', (_module, m, tree) => tree.filter(({ imports }) => imports.includes(m)).length > 1],
    ['is re-exported', (_module, m, tree) => tree.some(({ reexports }) => reexports.includes(m))],
    ['has a forwardRef', (module) => module.forwardRefs.length > 0],
  ])('often displace a default in a module that %s', (_, holds) => {
    const found = trees.filter((tree) => tree.some((module, m) => displaces(module) && holds(module, m, tree)));
    expect(found.length).toBeGreaterThanOrEqual(5);
  });
});

describe('random wrapped apps', () => {
  let wrapped;
  beforeAll(async () => void (wrapped = await observeAll({ wrapped: true })));

  test.each(ASPECTS)('keep the order and the count of their %s', (aspect) => {
    for (const seed of trees.keys()) expect(wrapped[seed][aspect], `seed ${seed}`).toEqual(plain[seed][aspect]);
  });

  test('give a bean the providers that displace defaults', () => {
    for (const [seed, tree] of trees.entries()) {
      const provided = DEFAULTS.filter((key) => partsOf(tree).providers.includes(key));
      expect(wrapped[seed].displacers, `seed ${seed}`).toEqual(provided);
    }
  });
});
