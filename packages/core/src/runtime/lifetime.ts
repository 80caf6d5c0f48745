import { problemsOf } from '../errors/adzuki-error.js';
import { formatWarning } from '../errors/format-problems.js';
import { sentence } from '../errors/wording.js';
import { NONE } from '../support/values.js';
import type { Problem } from '../types/problem.js';
import { dependenciesFirst, type Disposal, disposeAll } from './disposal.js';
import type { Frame, Home } from './home.js';
import type { Request } from './slot.js';

/** What a container or a scope has to dispose, and the asynchronous work that it must wait for first. */
export class Lifetime implements Frame {
  /** Asynchronous work under way, each with the name of its bean. */
  readonly pending = new Map<object, string>();
  /** Called when it stops accepting work, and when all is disposed. */
  onShut: (() => void) | undefined;
  onEnd: (() => void) | undefined;
  private state: 'open' | 'closing' | 'closed' = 'open';
  private disposals: Disposal[] = [];
  private readonly children = new Set<Lifetime>();
  private readonly listeners: (() => unknown)[] = [];
  private readonly problems: Problem[] = [];
  private listening: Promise<void> | undefined;
  private impatient = false;
  private onIdle: (() => void) | undefined;
  private closing: Promise<readonly Problem[]> | undefined;

  constructor(
    /** Unset for a container's. */
    readonly scope: Request | undefined,
    private readonly home: Home,
    private readonly parent: Lifetime | undefined,
  ) {}

  get kind(): 'container' | 'scope' {
    return this.scope ? 'scope' : 'container';
  }

  /** It is the frame of its own listeners and destroy hooks. */
  get blocks(): Lifetime | undefined {
    return this.state === 'closed' || !(this.closing ?? this.listening ?? this.pending.size) ? undefined : this;
  }

  /** This lifetime or the nearest one around it that is no longer open, if any. */
  get shut(): Lifetime | undefined {
    return this.state === 'open' ? this.parent?.shut : this;
  }

  own(disposals: readonly Disposal[]): void {
    for (const disposal of disposals) this.disposals.push(disposal);
    this.attach();
  }

  beforeClose(listener: () => unknown): void {
    this.listeners.push(listener);
    this.attach();
  }

  begin(work: object, name: string): void {
    this.pending.set(work, name);
    this.attach();
  }

  end(work: object): void {
    this.pending.delete(work);
    if (this.pending.size === 0) this.onIdle?.();
    this.detachIfEmpty();
  }

  /** Disposes at once what nobody will get. */
  discard(disposals: readonly Disposal[]): void {
    this.begin(disposals, disposals.at(-1)!.bean.name);
    void this.dispose(disposals).then((problems) => {
      this.report(problems);
      this.end(disposals);
    });
  }

  /** Takes problems that no caller is waiting to hear: `close` throws them, or else they are logged. */
  report(problems: readonly Problem[]): void {
    if (this.state === 'closing') this.problems.push(...problems);
    else for (const problem of problems) this.home.logger.error(formatWarning({ ...problem, cure: undefined }));
  }

  // A parent knows only the children that have something to close, so one that is simply dropped leaks nothing.
  private attach(): void {
    if (!this.parent || this.state === 'closed' || this.parent.children.has(this)) return;
    this.parent.children.add(this);
    this.parent.attach();
  }

  private detachIfEmpty(): void {
    const busy =
      this.disposals.length + this.pending.size + this.children.size + this.listeners.length > 0 || this.listening;
    if (this.state === 'closed' || (this.state === 'open' && !busy)) {
      if (this.parent?.children.delete(this)) this.parent.detachIfEmpty();
    }
  }

  /** Never rejects. Whoever calls before it is closed gets the problems. */
  close(): Promise<readonly Problem[]> {
    if (this.state === 'closed') return Promise.resolve(NONE);
    if (this.closing) return this.closing;
    // Set before any listener or hook runs, since one of them may call close again.
    let settle!: (problems: Promise<readonly Problem[]>) => void;
    this.closing = new Promise((resolve) => (settle = resolve));
    settle(this.windDown());
    return this.closing;
  }

  /** Like `close`, but code that closing itself waits for is not made to wait in turn. */
  closeForCaller(): Promise<readonly Problem[]> {
    let blocked = this.home.frame?.blocks;
    while (blocked && blocked !== this) blocked = blocked.parent;
    if (!blocked) return this.close();
    if (!this.closing) void this.close().then((problems) => this.report(problems));
    return Promise.resolve(NONE);
  }

  /** Has `close` go on without the work that is under way. */
  stopWaiting(): void {
    this.impatient = true;
    this.onIdle?.();
    for (const child of this.children) child.stopWaiting();
  }

  private async windDown(): Promise<readonly Problem[]> {
    const { problems } = this;
    // Without listeners it shuts in the caller's own tick, so that nothing more gets built.
    if (this.hasListeners()) await this.callListeners();
    this.state = 'closing';
    this.onShut?.();
    for (const child of [...this.children].reverse()) problems.push(...(await child.close()));
    if (this.pending.size > 0 && !this.impatient) await new Promise<void>((resolve) => (this.onIdle = resolve));
    problems.push(...(await this.dispose(dependenciesFirst(this.disposals, this.scope === undefined))));
    this.disposals = [];
    this.state = 'closed';
    this.onEnd?.();
    this.detachIfEmpty();
    return problems;
  }

  private dispose(disposals: readonly Disposal[]): Promise<Problem[]> {
    return disposeAll(disposals, this.home.blueprint.environment, (hook) => this.home.enter(this, true, hook));
  }

  private hasListeners(): boolean {
    return this.listeners.length > 0 || !!this.listening || [...this.children].some((child) => child.hasListeners());
  }

  /** Children's listeners go first. A parent and a child may both be closing, and then wait for the same calls. */
  private callListeners(): Promise<void> {
    return (this.listening = (this.listening ?? Promise.resolve()).then(async () => {
      for (const child of [...this.children].reverse()) if (child.hasListeners()) await child.callListeners();
      for (let listener = this.listeners.pop(); listener; listener = this.listeners.pop()) {
        try {
          await this.home.enter(this, true, listener);
        } catch (thrown) {
          const describe = (message: string): Problem => ({
            code: 'listener-failed',
            message: `A close listener failed: ${sentence(this.home.blueprint.environment.redact(message))}`,
          });
          this.problems.push(...problemsOf(thrown, describe));
        }
      }
    }));
  }
}
