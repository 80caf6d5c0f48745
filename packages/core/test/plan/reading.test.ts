// Reading a definition. A class is read once for many containers, which must not show.
import { bean, Component, createContainer, PostConstruct, Profile, planContainer, ref, token } from '@adzuki/core';
import { expect, test } from 'vitest';
import { problemCodes } from '../support.js';

test('a class that is decorated again between two containers is read anew', async () => {
  @Component()
  class Job {}
  expect((await createContainer({ beans: [Job] })).has(Job)).toBe(true);
  Profile('prod')(Job);
  expect((await createContainer({ beans: [Job] })).has(Job)).toBe(false);
});

test('so is one whose superclass is', async () => {
  class Base {
    ready = false;
    open() {
      this.ready = true;
    }
  }
  @Component()
  class Job extends Base {}
  expect((await createContainer({ beans: [Job] })).get(Job).ready).toBe(false);
  PostConstruct(Base.prototype, 'open', Object.getOwnPropertyDescriptor(Base.prototype, 'open'));
  expect((await createContainer({ beans: [Job] })).get(Job).ready).toBe(true);
});

test('a fault is reported for each container, until it is gone', () => {
  const loaded = {};
  @Component({ provides: ref(() => loaded.key) })
  class Job {}
  expect(problemCodes({ beans: [Job] })).toEqual(['invalid-key']);
  expect(problemCodes({ beans: [Job] })).toEqual(['invalid-key']);
  loaded.key = token('Job');
  expect(planContainer({ beans: [Job] }).beansFor(loaded.key)).toHaveLength(1);
});

test('each container decides the conditions of a class for itself', async () => {
  @Component()
  @Profile('prod')
  class Job {}
  const containers = await Promise.all(
    ['prod', 'dev', 'prod'].map((profiles) => createContainer({ beans: [Job], profiles })),
  );
  expect(containers.map((container) => container.has(Job))).toEqual([true, false, true]);
  expect(containers[0].get(Job)).not.toBe(containers[2].get(Job));
});

test('a class whose static member hides its name is an anonymous one', async () => {
  class Job {
    static name() {}
  }
  const container = await createContainer({ beans: [bean({ useClass: Job })] });
  expect(container.get(Job)).toBeInstanceOf(Job);
  expect(container.plan.beans.map(({ name }) => name)).toEqual(['(anonymous class)']);
});

test.each([
  ['deps', 'invalid-key'],
  ['dependsOn', 'invalid-key'],
  ['provides', 'invalid-key'],
  ['conditions', 'invalid-condition'],
])('a hole in %s is reported as %s', (option, code) => {
  const withHole = Array(1);
  expect(problemCodes({ beans: [bean({ name: 'job', useFactory: () => 1, [option]: withHole })] })).toEqual([code]);
});
