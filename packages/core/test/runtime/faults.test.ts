import { bean, createContainer, customizer } from '@adzuki/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { recordingLogger, tick } from '../support.js';

const HOOKS = ['factory', 'init', 'customizer', 'destroy'];

const graphs = fc.array(
  fc.record({
    needs: fc.array(fc.nat(), { maxLength: 3 }),
    scope: fc.constantFrom('singleton', 'singleton', 'lazy', 'transient', 'request'),
    /** For each hook, the microtasks that it takes; 0 is synchronous. */
    delays: fc.array(fc.constantFrom(0, 0, 1, 4, 9), { minLength: 4, maxLength: 4 }),
  }),
  { minLength: 1, maxLength: 7 },
);

/** Starts, serves two requests and closes, with one hook of one bean failing. */
async function live(shapes, faultyBean, faultyHook) {
  const instances = [];
  const violations = [];
  const usesScope = [];
  const beans = shapes.flatMap(({ needs, scope, delays }, i) => {
    const isSingleton = scope === 'singleton' || scope === 'lazy';
    const deps = (i === 0 ? [] : needs.map((need) => need % i)).filter((need) => !isSingleton || !usesScope[need]);
    usesScope[i] = scope === 'request' || deps.some((need) => usesScope[need]);
    const hook =
      (name, work = () => {}) =>
      (...args) => {
        const act = () => {
          if (name === 'destroy') work(...args);
          if (i === faultyBean && name === faultyHook) throw new Error('injected');
          return name === 'destroy' ? undefined : work(...args);
        };
        const delay = delays[HOOKS.indexOf(name)];
        return delay === 0
          ? act()
          : Array.from({ length: delay })
              .reduce((promise) => promise.then(() => {}), Promise.resolve())
              .then(act);
      };
    const create = (...held) => instances[instances.push({ i, held, disposed: 0 }) - 1];
    const dispose = (instance) => {
      if (instance.held.some((each) => each.disposed > 0)) violations.push(`a dependency of ${i} was disposed first`);
      instance.disposed++;
    };
    const options = { scope: isSingleton ? 'singleton' : scope, lazy: scope === 'lazy', deps: deps.map(String) };
    return [
      bean({
        ...options,
        provides: `${i}`,
        useFactory: hook('factory', create),
        init: hook('init'),
        destroy: hook('destroy', dispose),
      }),
      customizer(`${i}`, hook('customizer')),
    ];
  });

  const logger = recordingLogger();
  const errors = [];
  const note = (error) => void errors.push(error);
  const container = await createContainer({ beans: beans.reverse(), logger }).catch(note);
  if (container) {
    const scopes = [container.createScope(), container.createScope()];
    await Promise.all(scopes.flatMap((scope) => shapes.map((_, i) => scope.getAsync(`${i}`).catch(note))));
    await scopes[0].close().catch(note);
    await container.close().catch(note);
  }
  const disposedByThen = instances.map(({ disposed }) => disposed);
  return {
    instances,
    violations,
    disposedByThen,
    told: [...errors.map(({ message }) => message), ...logger.lines].join(),
  };
}

test('whichever hook fails, every built instance is disposed exactly once, dependents first', async () => {
  await fc.assert(
    fc.asyncProperty(graphs, async (shapes) => {
      const lives = [];
      for (const i of shapes.keys()) for (const hook of HOOKS) lives.push(await live(shapes, i, hook));
      await tick();
      for (const { instances, violations, disposedByThen, told } of lives) {
        expect(violations).toEqual([]);
        expect(disposedByThen).toEqual(instances.map(() => 1));
        expect(instances.map(({ disposed }) => disposed)).toEqual(disposedByThen);
        expect(told).toContain('injected');
      }
    }),
    { seed: 20262, numRuns: 200 },
  );
});
