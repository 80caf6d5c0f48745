import { AsyncLocalStorage } from 'node:async_hooks';
import {
  annotatedWith,
  annotation,
  bean,
  Component,
  createContainer,
  customizer,
  Fallback,
  interceptor,
  onProperty,
  Order,
  PostConstruct,
  PreDestroy,
  scopeValue,
} from '@adzuki/core';
import { expect, test } from 'vitest';
import { problemCodes, rejectionOf } from './support.js';

const On = annotation('test.on');
const Loud = annotation('test.loud');
const loud = interceptor(Loud, (call) => `${call.proceed()}!`);

@Component({ deps: [annotatedWith(On)] })
class Bus {
  constructor(readonly methods) {}

  publish(...args) {
    return Promise.all(this.methods.map(({ invoke }) => invoke(...args)));
  }
}

test("it lists active beans' methods in order, and builds a bean only to invoke it", async () => {
  let built = 0;
  @Component({ lazy: true, deps: [Bus] })
  class Late {
    serial = ++built;
    @On('a') @On('b') hear(text) {
      return `late ${text}`;
    }
  }
  @Component()
  @Order(1)
  class Early {
    @On('c') @Loud hear(text) {
      return `early ${text}`;
    }
  }
  const skipped = bean({ name: 'skipped', useClass: Early, conditions: [onProperty('on')] });
  const bus = (await createContainer({ beans: [Bus, Late, Early, skipped, loud] })).get(Bus);
  expect(bus.methods.map((each) => [each.bean.type, each.method, each.options])).toEqual([
    [Early, 'hear', 'c'],
    [Late, 'hear', 'a'],
    [Late, 'hear', 'b'],
  ]);
  expect(built).toBe(0);
  expect([await bus.publish('x'), built]).toEqual([['early x!', 'late x', 'late x'], 1]);
});

test('a private method is intercepted and invoked, also behind a proxy', async () => {
  @Component()
  class Listener {
    @On @Loud #hear() {
      return 'heard';
    }
    ask() {
      return this.#hear();
    }
  }
  expect((await createContainer({ beans: [Bus, Listener, loud] })).get(Listener).ask()).toBe('heard!');
  const proxy = customizer(Listener, (instance) => new Proxy(instance, {}), { replace: true });
  expect(await (await createContainer({ beans: [Bus, Listener, loud, proxy] })).get(Bus).publish()).toEqual(['heard!']);
});

test('a fallback that lost is not listed', async () => {
  @Component({ provides: 'listener' })
  @Fallback()
  class Standby {
    @On hear() {
      return 'standby';
    }
  }
  const resultsWith = async (...beans) => (await createContainer({ beans: [Bus, Standby, beans] })).get(Bus).publish();
  expect(await resultsWith()).toEqual(['standby']);
  expect(await resultsWith(bean({ provides: 'listener', useValue: {} }))).toEqual([]);
});

test('a request bean is taken from the current scope, which also disposes a transient', async () => {
  let disposed = 0;
  @Component({ scope: 'request', deps: ['user'] })
  class Session {
    constructor(readonly user) {}
    @On hear() {
      return this.user;
    }
  }
  @Component({ scope: 'transient' })
  class Job {
    @On hear() {
      return 'job';
    }
    @PreDestroy close() {
      disposed++;
    }
  }
  const beans = [Bus, Session, Job, scopeValue('user')];
  await using container = await createContainer({ beans, asyncContext: new AsyncLocalStorage() });
  for (let user = 0; user < 40; user++) {
    const scope = container.createScope([['user', user]]);
    expect(await scope.run(() => container.get(Bus).publish())).toEqual([user, 'job']);
    await scope.close();
    expect(disposed).toBe(user + 1);
  }
  expect((await rejectionOf(container.get(Bus).publish())).code).toBe('no-scope');
});

test('a method can be invoked during the start, but a wait for a bean that needs the invoker is an error', async () => {
  @Component({ deps: [Bus] })
  class Publisher {
    constructor(readonly bus) {}
    @PostConstruct async init() {
      this.results = await this.bus.publish();
    }
  }
  class Listener {
    @On hear() {
      return 'heard';
    }
  }
  const start = (deps) =>
    createContainer({
      beans: [Publisher, Bus, bean({ useClass: Listener, deps })],
      asyncContext: new AsyncLocalStorage(),
    });
  await using container = await start([]);
  expect(container.get(Publisher).results).toEqual(['heard']);
  expect((await rejectionOf(start([Publisher]))).code).toBe('dependency-cycle');
});

test('under only, a listed bean is built when it is invoked and not before', async () => {
  let built = 0;
  @Component()
  class Listener {
    serial = ++built;
    @On hear() {
      return this.serial;
    }
  }
  const bus = (await createContainer({ beans: [Bus, Listener], only: [Bus] })).get(Bus);
  expect([built, await bus.publish()]).toEqual([0, [1]]);
});

test('explain knows an annotation that is only listed', async () => {
  expect((await createContainer({ beans: [Bus] })).explain('@test.on')).toContain('is on no method');
});

test('a list of what is no annotation is refused', () => {
  const user = bean({ name: 'user', deps: [annotatedWith('test.on')], useFactory: () => 1 });
  expect(problemCodes({ beans: [user] })).toEqual(['invalid-key']);
});
