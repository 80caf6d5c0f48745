import {
  all,
  argument,
  bean,
  Component,
  Container,
  customizer,
  factory,
  Inject,
  InjectionPoint,
  provider,
  scopeValue,
} from '@adzuki/core';

export async function microtasks(count) {
  for (let i = 1; i < count; i++) await Promise.resolve();
}

/** Names the shapes, and drops the needs that the graph check would refuse. */
export function describeBeans({ shapes, firstOfChild }) {
  const beans = [];
  for (const [i, shape] of shapes.entries()) {
    const isSingleton = shape.scope === 'singleton' || shape.scope === 'lazy';
    const wanted = (i === 0 ? [] : shape.needs)
      .map(({ target, way }) => ({ target: beans[target % i], way }))
      .map((need) => (need.target.takesArgument && need.way !== 'later' ? { ...need, way: 'provider' } : need))
      .filter(({ target, way }) => !isSingleton || !target.needsScope || way === 'later')
      .map((need) => (need.way === 'field' && shape.maker !== 'class' ? { ...need, way: 'argument' } : need));
    const lends = shape.maker === 'lender' && wanted.length > 0 && wanted[0].way !== 'later';
    // Nothing would hold a lender's other transients, so the ledger could not tell whose they are.
    const needs = wanted.filter(({ target }, place) => !lends || place === 0 || target.scope !== 'transient');
    const needsScope =
      shape.scope === 'request' || needs.some(({ target, way }) => target.needsScope && way !== 'later');
    const home = i < firstOfChild ? 'parent' : 'child';
    const isTransient = shape.scope === 'transient';
    const takes = { takesArgument: isTransient && shape.takesArgument, takesPoint: isTransient && shape.takesPoint };
    beans.push({ ...shape, ...takes, name: `bean${i}`, isSingleton, needs, needsScope, lends, home });
  }
  return beans;
}

const DEPS = {
  argument: (name) => name,
  list: all,
  provider,
  later: provider,
  container: () => Container,
};

/** The definitions of one container's beans. `run(bean, hook, work)` adds the story's delays and surprise. */
export function defineBeans(beans, home, ledger, run) {
  const definitions = beans.filter((each) => each.home === home).map((each) => define(each, ledger, run));
  return home === 'parent' ? [scopeValue('scope'), definitions] : definitions;
}

/** A factory's first argument says who calls it. Its second is the first thing that the bean takes. */
const depFor = ({ target, way }) =>
  target.takesArgument ? factory(target.name, 'caller', 'serial') : DEPS[way](target.name);

export const customizerOfEveryBean = (ledger) =>
  customizer(Object, (instance, point) => ledger.hook(instance.lease, `seen as ${point.name}`), {
    deps: [InjectionPoint],
  });

function define(shape, ledger, run) {
  const { name, maker, needs, lends, disposer } = shape;
  const passed = needs.filter(({ way }) => way !== 'field');
  const idle = [];
  const extraDeps = [
    ...(shape.scope === 'request' ? ['scope'] : []),
    ...(shape.takesArgument ? [argument('serial'), argument('caller')] : []),
    ...(shape.takesPoint ? [InjectionPoint] : []),
  ];

  function noteWhatWasPassed(extras) {
    const [serial, caller] = shape.takesArgument ? extras : [];
    const point = shape.takesPoint ? extras.at(-1)?.name : undefined;
    ledger.note(`${name} got ${serial} from ${caller}, for ${point}`);
    if (shape.takesArgument) ledger.takeSerial(serial, caller);
    if (shape.takesArgument && shape.takesPoint) ledger.forbid(point !== caller, `${name} is not for ${point}`);
  }

  /** What a constructor or factory makes of its arguments. */
  function take(args) {
    const taken = { used: [], providers: [], owner: shape.isSingleton ? shape.home : undefined };
    if (shape.scope === 'request') taken.owner = args[passed.length];
    noteWhatWasPassed(args.slice(passed.length));
    for (const [i, { target, way }] of passed.entries()) {
      const fetch = () => args[i](name, ledger.serialFor(name));
      if (way === 'later') taken.providers.push({ target, fetch });
      else if (way === 'provider') taken.used.push(fetch());
      else if (way === 'container') taken.used.push(args[i].get(target.name));
      else taken.used.push(...[args[i]].flat());
      if (way === 'container') ledger.markTransients(taken.used.at(-1).lease, 'mayBeCallers');
    }
    return taken;
  }

  function open(instance, { used, providers, owner }) {
    const uses = used.map((each) => each.lease);
    return Object.assign(instance, { providers, lease: ledger.begin(shape, owner, uses) });
  }

  function handOn({ used: [instance], owner }) {
    instance.lease.owner ??= owner;
    return instance;
  }

  function destroy(instance) {
    const { lease } = instance;
    ledger.hook(lease, 'destroy');
    if (maker === 'pool' && ledger.isLive) idle.push(instance);
    return run(shape, 'destroy', () => ledger.disposed(lease));
  }

  function hook(kind, instance, result) {
    ledger.hook(instance.lease, kind === 'init' ? kind : `${kind} as ${name}`);
    return run(shape, kind, () => result);
  }

  class Instance {
    constructor(...args) {
      if (maker === 'class') run(shape, 'construct', () => open(this, take(args)));
    }
  }
  if (disposer === 'symbol')
    Instance.prototype[Symbol.asyncDispose] = function () {
      return destroy(this);
    };
  for (const [i, { target, way }] of needs.entries()) {
    if (way !== 'field') continue;
    Object.defineProperty(Instance.prototype, `field${i}`, {
      set(value) {
        ledger.note(`set ${value.lease.name} on ${this.lease.name}`);
        this.lease.uses.push(value.lease);
      },
    });
    Inject(target.name)(Instance.prototype, `field${i}`);
  }

  function useFactory(...args) {
    const taken = take(args);
    return run(shape, 'create', () => (lends ? handOn(taken) : open(idle.pop() ?? new Instance(), taken)));
  }

  const options = {
    name,
    provides: name,
    scope: shape.isSingleton ? 'singleton' : shape.scope,
    lazy: shape.scope === 'lazy',
    deps: [...passed.map(depFor), ...extraDeps],
    init: shape.hasInit && !lends ? (instance) => hook('init', instance) : undefined,
    destroy: disposer === 'option' && !lends ? destroy : undefined,
  };
  if (maker === 'class') Component(options)(Instance);
  const customize = (instance) => hook('customize', instance, { ...instance });
  return [
    maker === 'class' ? Instance : bean({ ...options, useFactory }),
    shape.customizer === 'none' || lends
      ? []
      : customizer(name, customize, { replace: shape.customizer === 'replace' }),
  ];
}
