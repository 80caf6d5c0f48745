// A story is a graph of beans, what an app does with it, and one surprise.
import fc from 'fast-check';

/** The microtasks that a hook takes; 0 is synchronous. */
const delay = fc.constantFrom(0, 0, 0, 0, 0, 1, 4, 9);

const shape = fc.record({
  scope: fc.constantFrom('singleton', 'lazy', 'transient', 'transient', 'request', 'request', 'request'),
  /** A lender hands on its first need. A pool hands an object out again as soon as its disposal begins. */
  maker: fc.constantFrom('class', 'class', 'class', 'factory', 'factory', 'lender', 'pool'),
  needs: fc.array(
    fc.record({
      target: fc.nat(),
      way: fc.constantFrom('argument', 'argument', 'argument', 'field', 'list', 'provider', 'later', 'container'),
    }),
    { maxLength: 3 },
  ),
  /** For a transient. One with an argument is always asked for through a factory. */
  takesArgument: fc.boolean(),
  takesPoint: fc.boolean(),
  hasInit: fc.boolean(),
  disposer: fc.constantFrom('none', 'option', 'option', 'symbol'),
  customizer: fc.constantFrom('none', 'none', 'none', 'touch', 'replace'),
  delays: fc.record({ create: delay, init: delay, customize: delay, destroy: delay }),
  /** The warm-up fetches it. */
  isUsed: fc.constantFrom(true, true, true, false),
});

const OWNERS = ['scope 0', 'scope 1', 'child', 'parent'];

const fetching = fc.record({
  kind: fc.constantFrom('get', 'getAsync', 'getAsync'),
  /** Counted from the last bean, which has most below it. */
  bean: fc.constantFrom(0, 0, 0, 1, 1, 2, 3, 4),
  from: fc.constantFrom('scope 0', 'scope 0', 'scope 1', 'run', 'container'),
});

const action = fc.oneof(
  { weight: 5, arbitrary: fetching },
  { weight: 1, arbitrary: fc.constant({ kind: 'callProviders' }) },
  { weight: 2, arbitrary: fc.record({ kind: fc.constant('wait'), microtasks: fc.constantFrom(1, 3, 8, 60) }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('close'), owner: fc.constantFrom(...OWNERS) }) },
);

export const stories = fc.record({
  shapes: fc.array(shape, { minLength: 2, maxLength: 7 }),
  /** The beans from this one on are the child's. */
  firstOfChild: fc.integer({ min: 0, max: 12 }),
  customizesEveryBean: fc.constantFrom(false, false, true),
  hasAsyncContext: fc.constantFrom(false, false, false, true),
  actions: fc.array(action, { minLength: 1, maxLength: 8 }),
  surprise: fc.record({
    bean: fc.nat(),
    hook: fc.constantFrom('create', 'create', 'init', 'customize', 'destroy'),
    kind: fc.constantFrom('none', 'throw', 'throw', 'fetch itself', 'close scope 0', 'close child', 'close parent'),
  }),
});
