// Other libraries' class decorators and mixins, which put something else in a class's place.
import {
  Bean,
  Component,
  Configuration,
  ConditionalOnMissingBean,
  createContainer,
  Inject,
  named,
  planContainer,
  PostConstruct,
  PreDestroy,
  Profile,
} from '@adzuki/core';
import { describe, expect, test } from 'vitest';
import { active, recordingLogger, value, warningCodes } from './support.js';

const REPLACING = {
  subclass: (Base) => class extends Base {},
  'subclass with a constructor': (Base) =>
    class extends Base {
      constructor(...args) {
        super(...args);
        this.traced = true;
      }
    },
  'subclass of the same name': (Base) =>
    Object.defineProperty(class Traced extends Base {}, 'name', { value: Base.name }),
  proxy: (Base) => new Proxy(Base, {}),
  function: (Base) =>
    Object.assign(
      function wrapper(...args) {
        return new Base(...args);
      },
      { prototype: Base.prototype },
    ),
};

describe.each(Object.entries(REPLACING))('a decorator that returns a %s', (_, Traced) => {
  class Login {
    log = [];
    @Inject('field') field;
    @PostConstruct open() {
      this.log.push('opened');
    }
    @PreDestroy shut() {
      this.log.push('shut');
    }
  }
  const declarations = [
    () => {
      @Component({ deps: ['arg'] })
      @Traced
      @Profile('dev')
      class DevLogin extends Login {
        constructor(readonly arg) {
          super();
        }
      }
      return DevLogin;
    },
    () => {
      @Traced
      @Component({ deps: ['arg'] })
      @Profile('dev')
      class DevLogin extends Login {
        constructor(readonly arg) {
          super();
        }
      }
      return DevLogin;
    },
    () => {
      @Traced
      @Profile('dev')
      @Traced
      @Component({ deps: ['arg'] })
      class DevLogin extends Login {
        constructor(readonly arg) {
          super();
        }
      }
      return DevLogin;
    },
  ];

  test.each(declarations)('keeps the name, keys, conditions, dependencies and hooks, in place %#', async (declare) => {
    const beans = [value('arg'), value('field'), { DevLogin: declare() }];
    expect(active({ beans, profiles: 'prod' })).toEqual(['arg', 'field']);
    const logger = recordingLogger();
    const container = await createContainer({ beans, profiles: 'dev', logger });
    const login = container.get(named(Login, 'devLogin'));
    await container.close();
    expect([login.arg, login.field, login.log, logger.lines]).toEqual(['arg', 'field', ['opened', 'shut'], []]);
  });

  test('keeps the conditions and methods of a configuration', () => {
    @Configuration()
    @Traced
    @Profile('dev')
    class Fakes {
      @Bean({ provides: 'K' }) fake() {
        return 1;
      }
    }
    expect(['dev', 'prod'].map((profiles) => active({ beans: [Fakes], profiles }))).toEqual([['fake'], []]);
  });

  test('leaves a bare onMissingBean its key', () => {
    @Component()
    @Traced
    @ConditionalOnMissingBean()
    class Cache {}
    expect(active({ beans: [Cache] })).toEqual(['cache']);
    expect(active({ beans: [Cache, value('mine', { provides: Cache })] })).toEqual(['mine']);
  });
});

describe('a subclass with a name of its own, which legacy decorators cannot tell from any other', () => {
  const Traced = (Base) => class Wrapper extends Base {};
  const outcome = (DevLogin) => {
    const plan = planContainer({ beans: [{ DevLogin, other: value('other') }], profiles: 'prod' });
    const [told] = [...plan.problems, ...plan.report.warnings];
    return told ? told.cure : plan.beans[0].status;
  };

  test('keeps its name under standard decorators, and the name that it is given under any', () => {
    let isStandard;
    const Probe = (_, context) => void (isStandard = context !== undefined);
    @Component()
    @Traced
    @Probe
    class Orders {}
    @Component({ name: 'carts' })
    @Traced
    class Carts {}
    expect(active({ beans: [Orders, Carts] })).toEqual([isStandard ? 'orders' : 'wrapper', 'carts']);
  });

  test('keeps its condition, or the start says where to put the decorator', () => {
    {
      @Component()
      @Traced
      @Profile('dev')
      class DevLogin {}
      expect(outcome(DevLogin)).toMatch(/^skipped$|below all of Adzuki's/);
    }
    @Traced
    @Component()
    @Profile('dev')
    class DevLogin {}
    expect(outcome(DevLogin)).toMatch(/^skipped$|below all of Adzuki's/);
  });
});

describe('a mixin', () => {
  @Component({ deps: ['arg'] })
  class Repository {
    constructor(readonly arg) {}
  }

  test('with decorators of its own passes the arguments on', async () => {
    const Marked = () => undefined;
    const Audited = (Base) => {
      @Marked
      class Mixed extends Base {
        @Inject('field') field;
        constructor(...args: unknown[]) {
          super(...args);
          this.audited = true;
        }
      }
      return Mixed;
    };
    @Component()
    class Orders extends Audited(Repository) {}
    const container = await createContainer({ beans: [value('arg'), value('field'), Orders] });
    expect(container.get(Orders)).toMatchObject({ arg: 'arg', field: 'field' });
  });

  test('that copies methods brings their hooks and fields', async () => {
    class Opens {
      @Inject('field') field;
      @PostConstruct open() {
        this.opened = this.field;
      }
    }
    @Component()
    class Orders {}
    Object.defineProperty(Orders.prototype, 'open', Object.getOwnPropertyDescriptor(Opens.prototype, 'open'));
    expect((await createContainer({ beans: [value('field'), Orders] })).get(Orders).opened).toBe('field');
  });
});

test("an earlier release's copy of core is told that there are members for a mixin to copy", () => {
  Inject('field')(class {}.prototype, 'field');
  const { hooks, fields } = globalThis[Symbol.for('adzuki.shared.v1')].get('decorated member names');
  expect(hooks.size + fields.size).toBeGreaterThan(0);
});

describe('a mixin that copies methods which do not lead back to their class', () => {
  const Mixin = (Source) => (Target) => {
    const { constructor: _, ...methods } = Object.getOwnPropertyDescriptors(Source.prototype);
    Object.defineProperties(Target.prototype, methods);
  };
  const Timed = (method, _, descriptor) => {
    const original = descriptor?.value ?? method;
    const wrapper = function (...args) {
      return original.apply(this, args);
    };
    return descriptor ? { ...descriptor, value: wrapper } : wrapper;
  };

  test('gets no warning from the start, whatever other classes inject', () => {
    class Audits {
      @Inject('field') trail;
      audit() {
        return this.trail;
      }
    }
    @Component()
    @Mixin(Audits)
    class Orders {}
    expect(warningCodes({ beans: [value('field'), Orders] })).toEqual([]);
  });

  test("brings a wrapped hook if Adzuki's decorator is the upper one", async () => {
    class Connects {
      @PostConstruct @Timed connect() {
        this.isUp = true;
      }
    }
    @Component()
    @Mixin(Connects)
    class Orders {}
    expect((await createContainer({ beans: [Orders] })).get(Orders).isUp).toBe(true);
  });
});
