// Has the operations of a bean, and of the transient and request beans below it, write one function with no `Build` in it.
import type { BeanState } from '../../state/bean-state.js';
import { callArgumentsFrom } from '../../state/call-arguments.js';
import type { Code, Program } from '../../state/program.js';

const MAX_BEANS = 200;

/** A point between two operations, at which the builder can take over. */
export interface Site {
  readonly inlined: InlinedBean;
  /** How many needs it has. If that is all, `next` is the index of the operation that is due. */
  readonly asked: number;
  readonly next: number | undefined;
}

/** The builder has built it before, so the class of a factory's result is known. */
export const canInline = ({ program, linked }: BeanState): boolean =>
  program !== undefined && (program.prototype !== undefined || !linked.isFactory);

/** The parts of one function. Its variables are `v0` and up, of which `v0` is what the look-up holds. */
export class Source {
  readonly lines: string[] = [];
  readonly constants: unknown[] = [];
  /** Numbered from 1. */
  readonly sites: Site[] = [];
  readonly beans: BeanState[] = [];
  variableCount = 1;
  mayPark = false;
  /** The statement that leaves the rest of the call to the builder. */
  leave = 'break call;';

  constructor(readonly isScoped: boolean) {}
}

/** One bean's part of a function. */
export class InlinedBean implements Code {
  readonly program: Program;
  /** The number of the first of its variables: `instance`, `owned`, `held`, and then `values`. */
  readonly firstVariable: number;
  readonly instance: string;
  readonly owned: string;
  readonly held: string;
  readonly values: readonly string[];
  /** What the beans above it need after it, besides the request beans that are under way. */
  readonly laterNeeds: readonly BeanState[];
  private next = 0;

  constructor(
    private readonly source: Source,
    readonly bean: BeanState,
    readonly parent: InlinedBean | undefined,
    /** Its slot among its parent's values. */
    readonly slot: number,
  ) {
    this.program = bean.program!;
    this.firstVariable = source.variableCount;
    const variable = (): string => `v${source.variableCount++}`;
    [this.instance, this.owned, this.held] = [variable(), variable(), variable()];
    this.values = Array.from({ length: bean.needs.length + this.program.inputCount }, variable);
    source.beans.push(bean);
    const later = parent ? [...parent.bean.needs.slice(slot + 1), ...parent.laterNeeds] : [];
    this.laterNeeds = later.filter((need) => need !== bean || bean.scope === 'transient');
  }

  get root(): InlinedBean {
    return this.parent?.root ?? this;
  }

  get heldByParent(): string {
    return this.parent?.held ?? 'v0';
  }

  get callArguments(): string {
    if (this.parent?.bean.linked.spec.role === 'alias') return this.parent.callArguments;
    return this.parent ? this.constant(callArgumentsFrom(this.parent.bean.linked)) : 'callArguments';
  }

  get isForCaller(): boolean {
    return !this.parent && !this.source.isScoped;
  }

  write(): void {
    const { source, program } = this;
    const { container } = this.bean;
    const { leave } = source;
    program.need.emit(this);
    const carries = program.mayWait && container.stack.asyncContext !== undefined;
    if (carries) {
      this.line(`if (stack.carryGenerated(${this.constant(container)}, () => {`);
      source.leave = 'return true;';
    }
    // After parking, the function runs again: it finds what is built, and `next` skips what this bean has done.
    const mayPark = program.mayWait && source.isScoped;
    source.mayPark ||= mayPark;
    for (const operation of program.operations) {
      this.line(mayPark ? `if (next <= ${this.next}) {` : '{');
      operation.emit(this);
      this.line('}');
      this.next++;
    }
    if (mayPark) this.line('next = 0;');
    source.leave = leave;
    if (carries) this.line(`return false; })) ${leave}`);
  }

  constant(value: unknown): string {
    const { constants } = this.source;
    if (!constants.includes(value)) constants.push(value);
    return `c${constants.indexOf(value)}`;
  }

  line(statement: string): void {
    this.source.lines.push(statement);
  }

  callApp(expression: string): void {
    const { leave } = this.source;
    const site = this.siteAt(this.bean.needs.length, this.next + 1);
    this.line(`site = ${site}; stack.moveTo(${site}); result = ${expression}; if (!stack.isAt(${site})) ${leave}`);
    if (!this.program.operations[this.next]!.awaits) return;
    const isThenable = this.probe(`result !== ${this.instance} && typeof result?.then === 'function'`);
    this.line(`if (${isThenable}) ${leave}`);
  }

  leaveIf(test: string): void {
    this.line(`if (${test}) { site = ${this.siteAt(this.bean.needs.length, this.next)}; ${this.source.leave} }`);
  }

  probe(test: string): string {
    this.line(`try { found = ${test}; } catch { found = true; }`);
    return 'found';
  }

  build(slot: number): void {
    const { source } = this;
    const need = this.bean.needs[slot]!;
    // A request bean that is inlined already is there by now.
    const isNew = need.scope === 'transient' || (need.scope === 'request' && !source.beans.includes(need));
    const fits = canInline(need) && source.beans.length < MAX_BEANS;
    if (!isNew || !fits) return this.line(`site = ${this.siteAt(slot, undefined)}; ${source.leave}`);
    const inlined = new InlinedBean(source, need, this, slot);
    inlined.write();
    this.line(`${this.values[slot]} = ${inlined.instance};`);
  }

  private siteAt(asked: number, next: number | undefined): number {
    return this.source.sites.push({ inlined: this, asked, next });
  }
}
