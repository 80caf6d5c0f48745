import type { ClassHooks, FieldSpec } from '../definitions/spec.js';
import type { LinkedBean } from '../plan/link/linked-bean.js';
import { NONE } from '../support/values.js';
import type { Build } from './build.js';
import type { Frame, Home } from './home.js';
import type { Lifetime } from './lifetime.js';

/** The state of one request scope. */
export interface Request extends Frame {
  readonly home: Home;
  /** Request beans by their slot's `place`. */
  readonly values: unknown[];
  /** Request beans that are being built, so that none is built twice. Unset while there is none. */
  building: Map<Slot, Build> | undefined;
  /** Made on first need: most scopes have nothing to dispose. */
  lifetime: Lifetime | undefined;
  closed: boolean;
}

/** Builds a transient or request bean without the builder. */
export type Shortcut = (request: Request | undefined) => unknown;

/** What one container knows of one bean while it runs. No instance is ever `undefined`, which means "not built". */
export class Slot {
  /** A singleton's instance. */
  value: unknown;
  /** For a bean that needs no scope. */
  shortcut: Shortcut | undefined;
  /** For any bean that is fetched from a scope. */
  scopedShortcut: Shortcut | undefined;
  /** The shortcut calls no factory, so it can never meet a promise. */
  alwaysSync = false;
  /** A singleton's build, while it lasts. */
  build: Build | undefined;
  /** How often the builder has been asked for it directly. */
  fetches = 0;
  /** The class of the last instance, and that class's hooks. */
  type: unknown;
  hooks: ClassHooks | undefined;
  /** That class's required injected fields, where the plan could not know of them. */
  unplanned: readonly FieldSpec[] = NONE;
  /** Building it has been seen to take more than one call: a promise, a hook, disposal, or a look-up of its own. */
  eventful = false;

  constructor(
    readonly bean: LinkedBean,
    readonly home: Home,
    /** A request bean's index in each scope's `values`; -1 for others. */
    readonly place: number,
  ) {}
}
