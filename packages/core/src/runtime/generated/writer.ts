// Writes a bean's steps, and those of the transient and request beans that it needs, as straight code in which the
// engine can inline each call. The code does only what the builder would when all goes plainly: at anything else it
// leaves for the builder to go on. Its text is made of fixed words and numbers; everything of the app's is passed in.
import { gathersBindings } from '../../plan/link/collection-links.js';
import { beansOf } from '../../plan/link/linked-bean.js';
import { NONE } from '../../support/values.js';
import type { BeanState } from '../model/state.js';
import type { Step } from '../model/steps.js';
import type { InlinedBean, Outline, Point } from './outline.js';

const MAX_BEANS = 200;

export function writeCode(root: BeanState, isScoped: boolean): Outline {
  return new CodeWriter(isScoped).write(root);
}

const names = (variables: readonly number[]): string => variables.map((each) => `v${each}`).join(', ');

class CodeWriter {
  private readonly lines: string[] = [];
  private readonly constants: unknown[] = [];
  private readonly points: Point[] = [];
  private readonly inlined: BeanState[] = [];
  /** The ownerships that end when the caller has the instance. */
  private readonly callersOwn: number[] = [];
  private variableCount = 0;
  private mayAwait = false;

  constructor(private readonly isScoped: boolean) {}

  write(root: BeanState): Outline {
    const instance = this.variableCount++;
    this.writeBean(root, undefined, instance);
    for (const ownership of this.callersOwn)
      this.lines.push(`if (v${ownership} !== undefined) release(v${ownership});`);
    const { lines, variableCount, constants, points, mayAwait } = this;
    return { body: lines.join('\n'), variableCount, constants, points, mayAwait };
  }

  private writeBean(bean: BeanState, parent: InlinedBean | undefined, instance: number): void {
    const steps = bean.steps?.list ?? NONE;
    const place = parent?.needs.length ?? 0;
    const inlined: InlinedBean = {
      bean,
      parent,
      place,
      steps,
      instance,
      needs: [],
      inputs: [],
      own: [],
      transients: [],
    };
    this.inlined.push(bean);
    for (const need of bean.needs) inlined.needs.push(this.writeNeed(need, inlined));
    this.writeCreation(inlined);
    steps.forEach((step, i) => this.writeStep(step, this.enter(inlined, i), inlined));

    for (const ownership of inlined.own)
      if (this.isScoped) this.lines.push(`if (v${ownership} !== undefined) keep(v${ownership});`);
    if (!this.isScoped) this.callersOwn.push(...inlined.own);
    if (bean.scope === 'request') this.lines.push(`instances[${bean.place}] = v${instance};`);
    else parent?.transients.push(...inlined.transients, ...inlined.own);
  }

  /** Gives the variable that holds the need's instance. */
  private writeNeed(need: BeanState, asker: InlinedBean): number {
    const { lines } = this;
    const instance = this.variableCount++;
    const leave = (): string =>
      `{ at = ${this.points.push({ inlined: asker, need: asker.needs.length, step: -1 })}; break leave; }`;
    // A request bean that is written already is there by now, so it is only read.
    const isRepeat = need.scope === 'request' && this.inlined.includes(need);
    const isInlined = canGenerate(need) && !isRepeat && this.inlined.length < MAX_BEANS;
    if (need.scope === 'singleton') {
      if (need.instance === undefined)
        lines.push(`v${instance} = ${this.constant(need)}.instance;`, `if (v${instance} === undefined) ${leave()}`);
      else lines.push(`v${instance} = ${this.constant(need.instance)};`);
    } else if (need.scope === 'transient') {
      if (isInlined) this.writeBean(need, asker, instance);
      else lines.push(leave());
    } else {
      lines.push(`v${instance} = instances[${need.place}];`, `if (v${instance} === undefined) {`);
      if (isInlined) this.writeBean(need, asker, instance);
      else lines.push(leave());
      lines.push('}');
    }
    return instance;
  }

  private writeCreation(inlined: InlinedBean): void {
    const { bean, instance, needs, inputs } = inlined;
    const { use, target } = bean.linked.spec;
    const steps = bean.steps!;
    const point = this.enter(inlined, -1);
    this.writeInputs(inlined);
    const args = names(inputs.slice(0, bean.linked.args.length));
    this.mayAwait ||= use !== 'class';
    this.lines.push(
      `result = ${use === 'class' ? 'new ' : ''}${this.constant(target)}(${args});`,
      `if (tree.point !== ${point}) break leave;`,
    );
    if (use !== 'class') {
      const isUnusual = `result === undefined || typeof result.then === 'function' || prototypeOf(result) !== ${this.constant(steps.prototype)}`;
      this.lines.push(`try { if (${isUnusual}) break leave; } catch { break leave; }`);
    }

    const hasSymbol = 'result[asyncDispose] !== undefined || result[dispose] !== undefined';
    const isRemembered = this.isScoped || inlined.parent ? 'tree.mayLend' : 'false';
    const ownership = this.variableCount++;
    inlined.own.push(ownership);
    if (steps.alwaysDisposes) this.lines.push('matters = true;');
    else this.lines.push(`try { matters = ${hasSymbol}; } catch { matters = true; }`);
    if (use !== 'class') {
      const lent = `isLent(tree, result, scope ?? visibleScope(), [${names([...new Set([...needs, ...inputs])])}])`;
      this.lines.push(`if ((matters || ${steps.hasEffects}) && ${lent}) break leave;`);
    }
    this.lines.push(
      `if (matters || (${steps.hasEffects} && ${isRemembered}))`,
      `  v${ownership} = own(${this.constant(bean)}, ${this.constant(steps)}, result, scope, ${isRemembered});`,
      `v${instance} = result;`,
    );
  }

  private writeInputs({ bean, needs, inputs }: InlinedBean): void {
    let next = 0;
    bean.linked.links.forEach((link, i) => {
      const from = needs.slice(next, next + beansOf(link).length);
      next += from.length;
      if (link.kind === 'bean') return void inputs.push(from[0]!);
      const isArray = link.kind === 'list' && !link.byName && !link.beans.some(gathersBindings);
      const value = isArray
        ? `[${names(from)}]`
        : `${this.constant(bean.readers![i])}(${from.length > 0 ? `[${names(needs)}]` : 'undefined'}, scope)`;
      inputs.push(this.variableCount++);
      this.lines.push(`v${inputs.at(-1)} = ${value};`);
    });
  }

  private writeStep(step: Step, point: number, inlined: InlinedBean): void {
    const { lines } = this;
    const instance = `v${inlined.instance}`;
    const member = step.member === undefined ? undefined : `${instance}[${this.constant(step.member)}]`;
    const run = `${this.constant(step.run)}(${instance}, [${names(inlined.inputs)}])`;
    const input = `v${inlined.inputs[step.input ?? 0]}`;
    if (step.kind === 'field' && member)
      lines.push(`result = undefined; if (${input} !== undefined) ${member} = ${input};`);
    else if (step.kind === 'check' && member)
      lines.push(`try { result = typeof ${member} === 'function'; } catch { result = false; }`, `if (!result) ${run};`);
    else lines.push(`result = ${member ? `${member}()` : run};`);
    lines.push(`if (tree.point !== ${point}) break leave;`);
    if (step.kind === 'field' || step.kind === 'check') return;

    this.mayAwait = true;
    lines.push('if (result !== undefined && isThenable(result)) break leave;');
    if (step.kind !== 'replace') return;
    const ownership = this.variableCount++;
    inlined.own.push(ownership);
    const given = names([...inlined.needs, ...inlined.inputs]);
    lines.push(
      'if (result === undefined) break leave;',
      `v${ownership} = ownReplacement(${this.constant(inlined.bean)}, ${instance}, result, scope, scope ?? visibleScope(), [${given}]);`,
      `${instance} = result;`,
    );
  }

  /** Tells the tree which step runs, in case the app's code calls the container. Gives the point's number. */
  private enter(inlined: InlinedBean, step: number): number {
    const point = this.points.push({ inlined, step });
    this.lines.push(`at = ${point}; tree.point = ${point};`);
    return point;
  }

  private constant(value: unknown): string {
    return `c${this.constants.push(value) - 1}`;
  }
}

/** Whether the builder has built the bean before, and so has worked out its steps. A host's beans are left to it. */
export const canGenerate = ({ steps, linked }: BeanState): boolean => steps !== undefined && !linked.external;
