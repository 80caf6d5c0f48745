// A story's classes, in decorator syntax.
// oxlint-disable no-unused-private-class-members -- the container calls them
import { Bean, Component, Configuration, Customizer, Inject, Order, PostConstruct, PreDestroy } from '@adzuki/core';

/** The pairs of hook methods that a class may have, in the order that its init hooks run. */
export const METHODS = ['inherited', 'inherited #private', 'public', '#private'];

const onlyIf = (holds, decorator) => (holds ? decorator : () => {});

export const ordered = (order) => onlyIf(order !== undefined, Order(order ?? 0));

/** A subclass with hook methods, which call `hooks`. With `options`, it is a component. */
export function withHooks(Base, methods, hooks, options, order) {
  if (methods.length === 0 && !options) return Base;
  const init = (method) => onlyIf(methods.includes(method), PostConstruct);
  const destroy = (method) => onlyIf(methods.includes(method), PreDestroy);

  class Parent extends Base {
    @init('inherited')
    initParent() {
      return hooks.init(this, 'inherited');
    }

    @init('inherited #private')
    #init() {
      return hooks.init(this, 'inherited #private');
    }

    @destroy('inherited')
    destroyParent() {
      return hooks.destroy(this, 'inherited');
    }

    @destroy('inherited #private')
    #destroy() {
      return hooks.destroy(this, 'inherited #private');
    }
  }

  @onlyIf(options, Component(options ?? {}))
  @ordered(order)
  class Child extends Parent {
    @init('public')
    init() {
      return hooks.init(this, 'public');
    }

    @init('#private')
    #init() {
      return hooks.init(this, '#private');
    }

    @destroy('public')
    destroy() {
      return hooks.destroy(this, 'public');
    }

    @destroy('#private')
    #destroy() {
      return hooks.destroy(this, '#private');
    }
  }
  return Child;
}

/** A subclass's destroy hooks run first. */
export const inDestroyOrder = (methods) => [
  ...methods.filter((method) => !method.startsWith('inherited')),
  ...methods.filter((method) => method.startsWith('inherited')),
];

/** A subclass with one more injected field, public or private, which tells `onSet` of its value. */
export function withField(Base, name, isPrivate, dep, onSet) {
  const watched = (field) => ({
    set(value) {
      field.set.call(this, value);
      onSet(this, value);
    },
  });
  if (isPrivate)
    return class extends Base {
      @Inject(dep) @watched accessor #field;
    };
  return class extends Base {
    @Inject(dep) @watched accessor [name];
  };
}

export function beanMethod(options, order, create) {
  @Configuration({ name: `${options.name}Maker` })
  class Maker {
    @Bean(options)
    @ordered(order)
    create(...args) {
      return create(...args);
    }
  }
  return Maker;
}

export function customizerMethod(key, options, customize) {
  @Configuration({ name: `${key}Tuning` })
  class Tuning {
    @Customizer(key, options)
    customize(instance) {
      return customize(instance);
    }
  }
  return Tuning;
}
