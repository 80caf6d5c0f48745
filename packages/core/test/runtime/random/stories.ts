// A story is a graph of beans, what an app does with it, one look-up and one surprise.
import fc from 'fast-check';
import { METHODS } from './classes.js';

/** The microtasks that a hook takes; 0 is synchronous. */
const delay = fc.constantFrom(0, 0, 0, 0, 0, 1, 4, 9);

const need = fc.record({
  way: fc.oneof(
    fc.constantFrom('argument', 'argument', 'optional'),
    fc.constantFrom('list', 'provider', 'later', 'container'),
    fc.constantFrom('all', 'allByName', 'ifUnique', 'ifUnique', 'absent', 'property'),
  ),
  /** For a class. */
  isField: fc.boolean(),
  target: fc.nat(),
  /** The beans that share the key of an `all`, an `allByName` or an `ifUnique`. */
  group: fc.array(fc.nat(), { maxLength: 3 }),
});

const shape = fc.record({
  scope: fc.constantFrom('singleton', 'lazy', 'transient', 'transient', 'request', 'request', 'request'),
  /**
   * A lender hands on its first need. A pool hands an object out again as soon as its last destroy hook begins. A changer
   * gives another class than in the warm-up. A sharer gives its twin's object, or its own of another scope, while its init is pending.
   */
  maker: fc.constantFrom(
    'class',
    'class',
    'class',
    'class',
    'factory',
    'factory',
    'lender',
    'pool',
    'changer',
    'sharer',
  ),
  /** It is a `@Component` or a `@Bean` method, and its customizer is a `@Customizer` method. */
  isDecorated: fc.boolean(),
  /** Its class's `@PostConstruct` and `@PreDestroy` methods. */
  methods: fc.oneof(fc.constant([]), fc.subarray(METHODS, { maxLength: 3 })),
  order: fc.constantFrom(undefined, undefined, 1, 2),
  needs: fc.array(need, { maxLength: 3 }),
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
  // Two beans at once, and one of them in both scopes.
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('race'), bean: fc.nat(3) }) },
  { weight: 1, arbitrary: fc.constant({ kind: 'callProviders' }) },
  { weight: 2, arbitrary: fc.record({ kind: fc.constant('wait'), microtasks: fc.constantFrom(1, 3, 8, 60) }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('close'), owner: fc.constantFrom(...OWNERS) }) },
);

/** One factory or hook, which was synchronous in the warm-up, awaits and then fetches a bean. */
const lookUp = fc.record({
  /** How many calls of factories, init hooks and customizers come before it. */
  turn: fc.constantFrom(0, 0, 0, 1, 2, 3),
  through: fc.constantFrom('provider', 'provider', 'injected container', 'container', 'scope'),
  method: fc.constantFrom('get', 'getAsync', 'getAsync'),
  /** A bean that has no twin takes itself. */
  target: fc.constantFrom('itself', 'twin', 0, 1, 2, 3, 4),
});

export const stories = fc.record({
  shapes: fc.array(shape, { minLength: 2, maxLength: 7 }),
  /** The beans from this one on are the child's. */
  firstOfChild: fc.integer({ min: 0, max: 12 }),
  customizesEveryBean: fc.constantFrom(false, false, true),
  hasAsyncContext: fc.boolean(),
  actions: fc.array(action, { minLength: 1, maxLength: 8 }),
  /** What is under way may end before the last close. */
  endsQuietly: fc.constantFrom(true, true, false),
  lookUp: fc.option(lookUp, { nil: undefined, freq: 2 }),
  surprise: fc.record({
    bean: fc.nat(),
    hook: fc.constantFrom('create', 'create', 'init', 'customize', 'destroy'),
    kind: fc.constantFrom('none', 'throw', 'throw', 'fetch itself', 'close scope 0', 'close child', 'close parent'),
  }),
});
