import { argument, bean, Component, customizer, InjectionPoint, scopeValue } from '@adzuki/core';
import { beanMethod, customizerMethod, inDestroyOrder, METHODS, ordered, withField, withHooks } from './classes.js';
import { depFor, takeNeed } from './needs.js';

/** The definitions of one container's beans. `run(bean, hook, work)` adds the story's delays, look-up and surprise. */
export function defineBeans(beans, home, ledger, run) {
  const definitions = beans.filter((each) => each.home === home).map((each) => define(each, ledger, run));
  return home === 'parent' ? [scopeValue('scope'), definitions] : definitions;
}

export function customizerOfEveryBean(ledger) {
  // Configurations and directories have no lease.
  const see = ({ lease }, point) => lease && ledger.hook(lease, `seen as ${point.name}`);
  return customizer(Object, see, { deps: [InjectionPoint] });
}

function define(shape, ledger, run) {
  const { name, maker, needs, lends, disposer, isDecorated, order } = shape;
  const passed = needs.filter(({ isField }) => !isField);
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
    const owner = shape.scope === 'request' ? args[passed.length] : shape.isSingleton ? shape.home : undefined;
    noteWhatWasPassed(args.slice(passed.length));
    const providers = [];
    const used = passed.flatMap((need, i) => takeNeed(need, args[i], name, providers, ledger));
    return { used, providers, owner };
  }

  function takeField(need, { lease, providers }, value) {
    const used = takeNeed(need, value, name, providers, ledger).map((each) => each.lease);
    ledger.note(`set ${need.way} ${used.map((each) => each.name).join()} on ${lease.name}`);
    ledger.use(lease, used);
  }

  function open(instance, { used, providers, owner }, methods) {
    const lease = ledger.begin(shape, owner, {
      inits: [...methods, ...(shape.hasInit ? ['option'] : [])],
      destroys: [...inDestroyOrder(methods), ...(disposer === 'none' ? [] : [disposer])],
      uses: used.map((each) => each.lease),
    });
    return Object.assign(instance, { providers, lease });
  }

  function init(instance, hook) {
    const { lease } = instance;
    ledger.beginInit(lease, hook);
    if (maker === 'sharer' && ledger.isLive) ledger.offers.set(shape.pair, instance);
    return run(shape, 'init', () => ledger.endInit(lease, hook));
  }

  function destroy(instance, hook) {
    const { lease } = instance;
    ledger.beginDestroy(lease, hook);
    if (maker === 'pool' && ledger.isLive && hook === lease.destroys.at(-1)) idle.push(instance);
    return run(shape, 'destroy', () => ledger.endDestroy(lease));
  }

  function customize(instance) {
    ledger.hook(instance.lease, `customize as ${name}`);
    const copy = { ...instance };
    return run(shape, 'customize', () => copy);
  }

  const options = {
    name,
    provides: shape.keys,
    scope: shape.isSingleton ? 'singleton' : shape.scope,
    lazy: shape.scope === 'lazy',
    deps: [...passed.map(depFor), ...extraDeps],
    init: shape.hasInit && !lends ? (instance) => init(instance, 'option') : undefined,
    destroy: disposer === 'option' && !lends ? (instance) => destroy(instance, 'option') : undefined,
  };

  class Instance {
    constructor(...args) {
      if (maker === 'class') run(shape, 'construct', () => open(this, take(args), shape.methods));
    }
  }
  if (disposer === 'symbol')
    Instance.prototype[Symbol.asyncDispose] = function () {
      return destroy(this, 'symbol');
    };

  function defineClass() {
    let type = Instance;
    for (const [i, need] of needs.entries()) {
      const onSet = (instance, value) => takeField(need, instance, value);
      if (need.isField) type = withField(type, `field${i}`, i === 1, depFor(need), onSet);
    }
    if (isDecorated) return withHooks(type, shape.methods, { init, destroy }, options, order);
    type = withHooks(type, shape.methods, { init, destroy });
    ordered(order)(type);
    Component(options)(type);
    return type;
  }

  function defineFactory() {
    const makerOf = (methods) => {
      const type = withHooks(Instance, methods, { init, destroy });
      return (taken) => open(idle.pop() ?? new type(), taken, methods);
    };
    const makeUsual = makerOf(shape.methods);
    const makeOther = maker === 'changer' && makerOf(METHODS.filter((method) => !shape.methods.includes(method)));
    let turn = 0;

    function make(taken) {
      if (lends) return handOn(taken);
      if (maker === 'changer' && ledger.isLive && turn++ % 3 < 2) return makeOther(taken);
      return (maker === 'sharer' && ledger.takeOffer(shape)) || makeUsual(taken);
    }

    function useFactory(...args) {
      const taken = take(args);
      return run(shape, 'create', () => make(taken));
    }
    return isDecorated ? beanMethod(options, order, useFactory) : bean({ ...options, order, useFactory });
  }

  function defineCustomizer() {
    if (shape.customizer === 'none' || lends) return [];
    const how = { replace: shape.customizer === 'replace' };
    return isDecorated ? customizerMethod(name, how, customize) : customizer(name, customize, how);
  }

  return [maker === 'class' ? defineClass() : defineFactory(), defineCustomizer()];
}

function handOn({ used: [instance], owner }) {
  instance.lease.owner ??= owner;
  return instance;
}
