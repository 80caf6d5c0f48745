// NestJS behind the interface of the adapters' contract. A host is a list of providers until it is started; a child is a
// module that imports its parent.
import { Container } from '@adzuki/core';
import { allOf, keyOf } from '@adzuki/nestjs';
import { closedAfterTest, createContext, exporting, injectable, moduleOf, Scope } from './nest.js';

const appOf = (host) => host.app ?? appOf(host.parent);
const modulesAbove = ({ parent }) =>
  parent ? [...modulesAbove(parent), ...parent.providers.map((each) => exporting(each))] : [];
const add = (host, provider) => void host.providers.push(provider);
const get = (host, id) => appOf(host).resolve(id);

export const nestHost = {
  name: 'NestJS',
  /** Its providers are fixed at the start, and it gives instances through promises. */
  isFixed: true,
  keyOf,
  async autoConfigure(host, options) {
    // A module for each, since one module holds one provider of a token.
    const imports = [...modulesAbove(host), ...host.providers.map((each) => exporting(each))];
    host.app = closedAfterTest(await createContext(moduleOf({ imports }), options));
    return host.app.get(Container);
  },
  create: () => ({ providers: [] }),
  childOf: (parent) => ({ providers: [], parent }),
  value: (host, provide, useValue) => add(host, { provide, useValue }),
  factory: (host, provide, make) => add(host, { provide, scope: Scope.TRANSIENT, useFactory: () => make() }),
  service(host, provide, deps, { singleton, onBuilt } = {}) {
    const needs = deps.map((dep) => (Array.isArray(dep) ? allOf(dep[0]) : dep));
    const scope = singleton ? Scope.DEFAULT : Scope.TRANSIENT;
    add(host, { provide, useClass: injectable(provide, needs, { scope, onBuilt }) });
  },
  get,
  getAll: (host, id) => get(host, allOf(id)),
  everyBean: (host, id) => get(host, allOf(id)),
  getNamed: (host, key, name) => get(host, keyOf(key, name)),
  has: (host, id) =>
    get(host, id).then(
      () => true,
      () => false,
    ),
};
