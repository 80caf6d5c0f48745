import { NONE } from '../definitions/spec.js';
import type { Environment } from '../environment/environment.js';
import { problemsOf } from '../errors/adzuki-error.js';
import { formatWarning, type Problem } from '../errors/problem.js';
import { sentence } from '../errors/wording.js';
import type { Logger } from './api.js';
import { dependenciesFirst, type Disposal, disposeAll } from './disposal.js';

/** What a lifetime needs of its container. */
interface Surroundings {
  readonly logger: Logger;
  readonly blueprint: { readonly environment: Environment };
}

/** What a container or a scope has to dispose, and the asynchronous work that it must wait for first. */
export class Lifetime {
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
  private onIdle: (() => void) | undefined;
  private closing: Promise<readonly Problem[]> | undefined;

  constructor(
    readonly kind: 'container' | 'scope',
    private readonly surroundings: Surroundings,
    private readonly parent: Lifetime | undefined,
  ) {}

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
    void disposeAll(disposals, this.surroundings.blueprint.environment).then((problems) => {
      this.report(problems);
      this.end(disposals);
    });
  }

  /** Takes problems that no caller is waiting to hear: `close` throws them, or else they are logged. */
  report(problems: readonly Problem[]): void {
    if (this.state === 'closing') this.problems.push(...problems);
    else for (const problem of problems) this.surroundings.logger.error(formatWarning({ ...problem, cure: undefined }));
  }

  // A parent knows only the children that have something to close, so one that is simply dropped leaks nothing.
  private attach(): void {
    if (!this.parent || this.state === 'closed' || this.parent.children.has(this)) return;
    this.parent.children.add(this);
    this.parent.attach();
  }

  private detachIfEmpty(): void {
    const busy = this.disposals.length + this.pending.size + this.children.size + this.listeners.length > 0;
    if (this.state === 'closed' || (this.state === 'open' && !busy)) {
      if (this.parent?.children.delete(this)) this.parent.detachIfEmpty();
    }
  }

  /** Never rejects. Only the first caller gets the problems. `deadline` ends the wait for pending work. */
  close(deadline?: Promise<unknown>): Promise<readonly Problem[]> {
    if (this.closing) return this.closing.then(() => NONE);
    // Set before any listener or hook runs, since one of them may call close again.
    let settle!: (problems: Promise<readonly Problem[]>) => void;
    this.closing = new Promise((resolve) => (settle = resolve));
    settle(this.windDown(deadline));
    return this.closing;
  }

  private async windDown(deadline: Promise<unknown> | undefined): Promise<readonly Problem[]> {
    const { problems, surroundings } = this;
    const { environment } = surroundings.blueprint;
    // Without listeners it shuts in the caller's own tick, so that nothing more gets built.
    if (this.hasListeners()) await this.callListeners();
    this.state = 'closing';
    this.onShut?.();
    for (const child of [...this.children].reverse()) problems.push(...(await child.close(deadline)));
    if (this.pending.size > 0) {
      const idle = new Promise<void>((resolve) => (this.onIdle = resolve));
      await (deadline ? Promise.race([idle, deadline]) : idle);
    }
    problems.push(...(await disposeAll(dependenciesFirst(this.disposals, this.kind === 'container'), environment)));
    this.disposals = [];
    this.state = 'closed';
    this.onEnd?.();
    this.detachIfEmpty();
    return problems;
  }

  private hasListeners(): boolean {
    return this.listeners.length > 0 || [...this.children].some((child) => child.hasListeners());
  }

  /** Children's listeners go first: they may still use this lifetime's beans. */
  private async callListeners(): Promise<void> {
    for (const child of [...this.children].reverse()) if (child.hasListeners()) await child.callListeners();
    for (let listener = this.listeners.pop(); listener; listener = this.listeners.pop()) {
      try {
        await listener();
      } catch (thrown) {
        const describe = (message: string): Problem => ({
          code: 'listener-failed',
          message: `A close listener failed: ${sentence(this.surroundings.blueprint.environment.redact(message))}`,
        });
        this.problems.push(...problemsOf(thrown, describe));
      }
    }
  }
}
