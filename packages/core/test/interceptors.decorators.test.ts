import { AsyncLocalStorage } from 'node:async_hooks';
import { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import {
  annotation,
  autoConfiguration,
  Bean,
  bean,
  Component,
  Configuration,
  createContainer,
  createContainerSync,
  customizer,
  ifInScope,
  Interceptor,
  interceptor,
  onMissingBean,
  onProperty,
  Order,
  planContainer,
  PostConstruct,
  provider,
  scopeValue,
} from '@adzuki/core';
import { describe, expect, test } from 'vitest';
import { problemCodes, rejectionOf, thrownBy, value } from './support.js';

const Marked = annotation('test.marked');
const Other = annotation('test.other');

/** Puts brackets around a result, with the annotation's `tag` if it has one. */
const brackets = interceptor(Marked, ({ proceed, options }) => `[${options.tag ?? ''}${proceed()}]`);
const started = (type, ...beans) => createContainerSync({ beans: [type, brackets, ...beans] }).get(type);

/** Another library's decorator, which wraps a method in either mode. */
function Shouted(target, _context, descriptor) {
  const method = descriptor?.value ?? target;
  const wrapper = function (...args) {
    return `${method.apply(this, args)}!`;
  };
  return descriptor ? { ...descriptor, value: wrapper } : wrapper;
}

describe('which calls are intercepted', () => {
  test('those from outside, on this, through a bound field and from an init hook, but none on an object made with new', () => {
    @Component()
    class Service {
      bound = this.work.bind(this);
      inConstructor = this.work();
      @PostConstruct
      init() {
        this.inHook = this.work();
      }
      @Marked
      work() {
        return 'w';
      }
      indirect() {
        return this.work();
      }
    }
    const service = started(Service);
    expect([service.work(), service.indirect(), service.bound(), service.inHook]).toEqual(Array(4).fill('[w]'));
    expect([service.inConstructor, new Service().work(), service.constructor]).toEqual(['w', 'w', Service]);
    expect(Object.keys(service)).toEqual(['bound', 'inConstructor', 'inHook']);
  });

  test('a subclass keeps the annotation on its override, once, and may change the options', () => {
    class Base {
      @Marked({ tag: 'base ' }) inherited() {
        return 'i';
      }
      @Marked({ tag: 'base ' }) overridden() {
        return 'o';
      }
      @Marked({ tag: 'base ' }) annotatedAgain() {
        return 'a';
      }
    }
    @Component()
    class Derived extends Base {
      overridden() {
        return `${super.overridden()}2`;
      }
      @Marked({ tag: 'derived ' }) annotatedAgain() {
        return `${super.annotatedAgain()}2`;
      }
    }
    const derived = started(Derived);
    expect([derived.inherited(), derived.overridden(), derived.annotatedAgain()]).toEqual([
      '[base i]',
      '[base o2]',
      '[derived a2]',
    ]);
    expect(new Derived().overridden()).toBe('o2');
  });

  test("on a class it marks each public method, but no getter and none of the platform's", () => {
    class Base extends EventEmitter {
      inherited() {
        return 'i';
      }
    }
    @Component()
    @Marked({ tag: 'class ' })
    class Service extends Base {
      get size() {
        return 1;
      }
      plain() {
        return 'p';
      }
      @Marked({ tag: 'method ' }) special() {
        return 's';
      }
    }
    const service = started(Service);
    expect([service.plain(), service.inherited(), service.special()]).toEqual(['[class p]', '[class i]', '[method s]']);
    expect([service.size, service.listenerCount('x'), new Base().inherited()]).toEqual([1, 0, 'i']);
  });

  test("a factory's first instance is intercepted through a field that its constructor bound", () => {
    @Marked
    class Service {
      bound = this.work.bind(this);
      work() {
        return 'w';
      }
    }
    const beans = [brackets, bean({ provides: Service, useFactory: () => new Service() })];
    expect(createContainerSync({ beans }).get(Service).bound()).toBe('[w]');
  });

  test('a method that the constructor binds in place is intercepted once', () => {
    @Component()
    class Service {
      constructor() {
        this.work = this.work.bind(this);
      }
      @Marked work() {
        return 'w';
      }
    }
    const { work } = started(Service);
    expect(work()).toBe('[w]');
  });

  test("beside another library's decorator, above or below", () => {
    @Component()
    class Service {
      @Shouted @Marked above() {
        return 'a';
      }
      @Marked @Shouted below() {
        return 'b';
      }
    }
    const service = started(Service);
    expect([service.above(), service.below()]).toEqual(['[a]!', '[b!]']);
  });

  test("a method's name, length and other libraries' metadata stay", () => {
    const Routed = (target, _context, descriptor) => Reflect.defineMetadata('path', '/a', descriptor?.value ?? target);
    class Service {
      @Marked @Routed work(_a, _b) {}
    }
    const { work } = Service.prototype;
    expect([work.name, work.length, Reflect.getMetadata('path', work)]).toEqual(['work', 2, '/a']);
  });

  test('on a frozen instance, and through a proxy that a customizer made', () => {
    @Component()
    class Frozen {
      constructor() {
        Object.freeze(this);
      }
      @Marked work() {
        return 'f';
      }
    }
    @Component()
    class Proxied {
      @Marked work() {
        return 'p';
      }
    }
    const proxy = customizer(Proxied, (instance) => new Proxy(instance, {}), { replace: true });
    expect([started(Frozen).work(), started(Proxied, proxy).work()]).toEqual(['[f]', '[p]']);
  });

  test('the plain form serves a class that is not ours, and leaves that class alone', () => {
    class Client {
      #state = 'c';
      send() {
        return this.#state;
      }
      twice() {
        return this.send() + this.send();
      }
    }
    const { send } = Client.prototype;
    const annotations = { send: [Marked({ tag: '1' })] };
    for (const making of [{ useClass: Client }, { provides: Client, useFactory: () => new Client() }]) {
      const client = createContainerSync({ beans: [bean({ ...making, annotations }), brackets] }).get(Client);
      expect([client.twice(), new Client().twice(), Client.prototype.send]).toEqual(['[1c][1c]', 'cc', send]);
    }
  });

  test('each container has its own interceptors, and a child has those of its parent', () => {
    @Component()
    class Service {
      @Marked work() {
        return 'w';
      }
    }
    const braces = interceptor(Marked, (call) => `{${call.proceed()}}`, { name: 'braces', order: 1 });
    const parent = createContainerSync({ beans: [Service, brackets] });
    const child = createContainerSync({ parent, beans: [Service, braces] });
    expect([parent.get(Service).work(), child.get(Service).work()]).toEqual(['[w]', '{[w]}']);
    const overrides = [bean({ provides: Marked, useValue: (call) => call.proceed() })];
    expect(
      createContainerSync({ parent: child, beans: [Service], overrides })
        .get(Service)
        .work(),
    ).toBe('w');
  });

  test('an annotation of another copy of core is the same annotation', () => {
    const copy = createRequire(import.meta.url)('../dist/cjs/index.js');
    expect(copy.annotation).not.toBe(annotation);
    const Theirs = copy.annotation('test.marked');
    @Component()
    class Service {
      @Theirs({ tag: 't' }) @Other work() {
        return 'w';
      }
    }
    const theirs = copy.interceptor(copy.annotation('test.other'), (call) => `<${call.proceed()}>`, { order: 1 });
    expect(started(Service, theirs).work()).toBe('<[tw]>');
  });

  test.each([true, false])('in every scope, cold and hot (generateCode: %s)', async (generateCode) => {
    class Service {
      @PostConstruct init() {
        this.inHook = this.work();
      }
      @Marked work() {
        return 'w';
      }
    }
    const byUser = interceptor(Marked, (call, user) => call.proceed() + user, { deps: ['user'] });
    const makings = [
      { useClass: Service },
      { useFactory: () => new Service() },
      { useFactory: async () => new Service() },
    ];
    for (const scope of ['transient', 'request'])
      for (const making of makings) {
        const beans = [bean({ provides: Service, scope, ...making }), byUser, scopeValue('user')];
        const container = await createContainer({ beans, generateCode });
        for (let user = 0; user < 50; user++) {
          const service = await container.createScope([['user', user]]).getAsync(Service);
          expect([service.work(), service.inHook]).toEqual([`w${user}`, `w${user}`]);
        }
      }
  });
});

describe('a call', () => {
  @Component()
  class Calculator {
    @Marked({ tag: 'x' }) add(a, b) {
      return a + b;
    }
    @Marked async later(a) {
      return a;
    }
    @Marked promised(a) {
      return Promise.resolve(a);
    }
  }
  const calculatorWith = (intercept) =>
    createContainerSync({ beans: [Calculator, interceptor(Marked, intercept)] }).get(Calculator);

  test('tells of itself, and may proceed again with other arguments', () => {
    let seen;
    const calculator = calculatorWith((call) => [(seen = call).proceed(), call.proceed([10, 20]), call.proceed()]);
    expect(calculator.add(1, 2)).toEqual([3, 30, 3]);
    expect(seen).toMatchObject({ bean: { name: 'calculator', type: Calculator }, method: 'add', args: [1, 2] });
    expect([seen.options, seen.instance === calculator]).toEqual([{ tag: 'x' }, true]);
  });

  test('may have a function as its options', () => {
    @Component()
    class Keyed {
      @Marked((id) => `key ${id}`) load(_id) {}
    }
    const beans = [Keyed, interceptor(Marked, ({ options, args }) => options(...args))];
    expect(createContainerSync({ beans }).get(Keyed).load(1)).toBe('key 1');
  });

  test('of an async method gives a promise, whatever the interceptor does', async () => {
    await expect(calculatorWith(() => 'cached').later()).resolves.toBe('cached');
    const refusing = calculatorWith(() => {
      throw new Error('No');
    });
    await expect(refusing.later()).rejects.toThrow('No');
  });

  test('of a synchronous method never gives a promise', async () => {
    const calculator = calculatorWith(async (call) => call.proceed());
    expect(thrownBy(() => calculator.add(1, 2)).code).toBe('async-interceptor');
    expect(await calculator.promised(1)).toBe(1);
    const waitingFirst = calculatorWith((call) => Promise.resolve().then(() => call.proceed()));
    expect((await rejectionOf(waitingFirst.add(1, 2))).code).toBe('async-interceptor');
  });
});

describe('an interceptor is a bean', () => {
  @Component()
  class Service {
    @Other @Marked one() {
      return 'w';
    }
    @Marked @Other two() {
      return 'w';
    }
  }
  const passing = interceptor(Other, (call) => call.proceed());

  test('a lower order is further out, wherever the decorators stand', () => {
    @Configuration()
    class Advice {
      @Interceptor(Other, { deps: ['mark'] })
      @Order(1)
      outer(call, mark) {
        return `${mark}(${call.proceed()})`;
      }
    }
    const container = createContainerSync({ beans: [Service, brackets, Advice, value('mark')] });
    expect([container.get(Service).one(), container.get(Service).two()]).toEqual(['mark([w])', 'mark([w])']);
    const entry = container.report.beans.find(({ name }) => name === 'service');
    expect(entry.interceptedBy).toEqual(['outer', 'test.marked']);
    expect(entry.annotations).toContain('@test.other on two');
    expect(container.explain(Service)).toContain('Intercepted by outer and test.marked');
  });

  test("a library's steps aside, or is replaced by name", () => {
    const library = (conditions) =>
      autoConfiguration({
        name: 'library',
        beans: [interceptor(Marked, () => 'library', { name: 'theirs', conditions })],
      });
    const resultWith = (theirs, options) =>
      createContainerSync({
        beans: [Service, passing, interceptor(Marked, () => 'app', { order: 1, ...options })],
        autoConfigurations: [theirs],
      }).report.beans.find(({ name }) => name === 'service').interceptedBy;
    expect(resultWith(library([]), {})).toEqual(['test.marked', 'test.other', 'theirs']);
    expect(resultWith(library([onMissingBean()]), {})).toEqual(['test.marked', 'test.other']);
    expect(resultWith(library([]), { replaces: 'theirs' })).toEqual(['theirs', 'test.other']);
  });

  test('a customizer of every bean passes over it', () => {
    const seen = [];
    createContainerSync({ beans: [Service, brackets, passing, customizer(Object, (each) => seen.push(each))] });
    expect(seen).toEqual([expect.any(Service)]);
  });

  test('its deps are those of the annotated beans, and of no others', () => {
    const built = [];
    const beans = [
      Service,
      passing,
      bean({ provides: 'database', useFactory: () => built.push('database') }),
      bean({ provides: 'plain', useFactory: () => built.push('plain') }),
      interceptor(Marked, (call, _database) => call.proceed(), { deps: ['database'] }),
    ];
    createContainerSync({ beans, only: ['plain'] });
    expect(built.splice(0)).toEqual(['plain']);
    createContainerSync({ beans, only: [Service] });
    expect(built).toEqual(['database']);
  });

  test('one that needs a bean which it intercepts is a cycle, which a provider breaks', () => {
    const needing = (dep) => [Service, passing, interceptor(Marked, (call, _dep) => call.proceed(), { deps: [dep] })];
    const [problem] = planContainer({ beans: needing(Service) }).problems;
    expect([problem.code, problem.path]).toEqual(['dependency-cycle', ['service', 'test.marked', 'service']]);
    expect(problemCodes({ beans: needing(provider(Service)) })).toEqual([]);
  });

  test('on a singleton, it reaches a request bean through a provider', async () => {
    const byUser = (dep) => interceptor(Marked, (_call, user) => user(), { deps: [dep] });
    const beans = [Service, passing, scopeValue('user')];
    expect(planContainer({ beans: [beans, byUser('user')] }).problems).toMatchObject([
      { code: 'captive-bean', cure: expect.stringContaining('of user in the deps of test.marked') },
    ]);
    expect(problemCodes({ beans: [beans, byUser(ifInScope('user'))] })).toEqual(['captive-bean']);
    await using container = await createContainer({
      beans: [beans, byUser(provider('user'))],
      asyncContext: new AsyncLocalStorage(),
    });
    expect(container.createScope([['user', 'reader']]).run(() => container.get(Service).one())).toBe('reader');
  });
});

describe('an annotation never does nothing', () => {
  @Component()
  class Service {
    @Marked work() {
      return 'w';
    }
  }

  test('with no active interceptor it stops the start, and explain says what was skipped', () => {
    const beans = [Service, interceptor(Marked, (call) => call.proceed(), { conditions: [onProperty('marks.on')] })];
    const error = thrownBy(() => createContainerSync({ beans }));
    expect([error.code, error.problems[0].message]).toEqual([
      'unused-annotation',
      expect.stringContaining('@test.marked on work of service'),
    ]);
    expect(error.explain(Marked)).toContain('marks.on');
    expect(error.explain('@test.marked')).toBe(error.explain(Marked));
  });

  test('unless it is optional, or its bean is skipped or left out', () => {
    const Optional = annotation('test.optional', { optional: true });
    @Component()
    class Traced {
      @Optional work() {
        return 'w';
      }
    }
    expect(
      createContainerSync({ beans: [Traced] })
        .get(Traced)
        .work(),
    ).toBe('w');
    expect(problemCodes({ beans: [bean({ useClass: Service, conditions: [onProperty('on')] })] })).toEqual([]);
    expect(problemCodes({ beans: [Service, value('a')], only: ['a'] })).toEqual([]);
  });

  test("a factory's result is intercepted if the plan foresaw its class, and else refused", () => {
    @Configuration()
    class Foreseen {
      @Bean({ provides: Service }) service() {
        return new Service();
      }
    }
    expect(
      createContainerSync({ beans: [Foreseen, brackets] })
        .get(Service)
        .work(),
    ).toBe('[w]');
    const hidden = bean({ provides: 'service', useFactory: () => new Service() });
    const error = thrownBy(() => createContainerSync({ beans: [hidden, brackets] }));
    expect([error.code, error.problems[0].cure]).toEqual(['unused-annotation', expect.stringContaining('Put Service')]);
  });

  test('a factory that only hands a bean on leaves it intercepted once', () => {
    const lender = bean({ provides: 'same', deps: [Service], useFactory: (service) => service });
    expect(
      createContainerSync({ beans: [Service, brackets, lender] })
        .get('same')
        .work(),
    ).toBe('[w]');
  });

  test.each([
    ['a value', [bean({ provides: Service, useValue: new Service() })]],
    ['a replacement', [Service, customizer(Service, () => new Service(), { replace: true })]],
    ['a misspelt method of a class', [bean({ useClass: Date, deps: [], annotations: { wrok: Marked } })]],
    ['a misspelt method of a result', [bean({ provides: 'a', useFactory: () => ({}), annotations: { wrok: Marked } })]],
  ])('%s is refused', (_, beans) => {
    expect(thrownBy(() => createContainerSync({ beans: [beans, brackets] })).code).toBe('unused-annotation');
  });

  test("a test's value in a bean's place is used as it is", () => {
    const overrides = [bean({ provides: Service, useValue: new Service() })];
    expect(
      createContainerSync({ beans: [Service], overrides })
        .get(Service)
        .work(),
    ).toBe('w');
  });

  test('a misplaced one, and what is no annotation, are refused', () => {
    function onStatic() {
      class Static {
        @Marked static work() {}
      }
      return Static;
    }
    function onField() {
      class Field {
        @Marked work = () => {};
      }
      return Field;
    }
    expect([onStatic, onField].map((define) => thrownBy(define).code)).toEqual([
      'invalid-decorator',
      'invalid-decorator',
    ]);
    expect(thrownBy(() => annotation('')).code).toBe('invalid-key');
    expect(problemCodes({ beans: [interceptor(undefined, () => {})] })).toEqual(['invalid-key']);
    expect(problemCodes({ beans: [bean({ useClass: Date, deps: [], annotations: { getTime: 1 } })] })).toEqual([
      'invalid-option',
    ]);
  });
});
