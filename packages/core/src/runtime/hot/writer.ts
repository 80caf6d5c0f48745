// Writes what `interpreter.ts` does for one outline as straight code, in which the engine can inline each call. The text
// is made of fixed words and numbers; everything of the app's is passed in as a constant.
import { gathersBindings } from '../../plan/link/collection-links.js';
import { beansOf } from '../../plan/link/linked-bean.js';
import { IDLE } from '../model/state.js';
import { isHook, type Step } from '../model/steps.js';
import type { InlinedBean, Need, Outline } from './outline.js';

export interface Source {
  readonly text: string;
  readonly constants: readonly unknown[];
}

const names = (variables: readonly number[]): string => variables.map((each) => `v${each}`).join(', ');

export function writeCode(outline: Outline, isScoped: boolean): Source {
  const writer = new CodeWriter(isScoped);
  writer.writeBean(outline.root);
  if (!isScoped) writer.writeForOwnerships(outline.ownerships, 'release');
  const { lines, constants } = writer;
  const variables = names(Array.from({ length: outline.variableCount }, (_, i) => i));
  const root = `v${outline.root.instance}`;
  const text = `
    const [${constants.map((_, i) => `c${i}`).join(', ')}] = constants;
    return (container, scope, canWait, passed, isAdmitted) => {
      const isPlain = tree.point === ${IDLE} && tree.asyncContext === undefined${isScoped ? ' && scope.work === undefined' : ''};
      if (!isPlain && isAdmitted !== true) return calls.admit(container, scope, canWait, passed);
      ${isScoped ? 'const instances = scope.instances; tree.hotScope = scope;' : ''}
      tree.hotCalls = calls;
      let ${variables}, at, result, disposes, threw = false;
      leave: try {
        ${lines.join('\n')}
        at = ${IDLE};
      } catch (thrown) {
        result = thrown;
        threw = true;
      }
      if (at !== ${IDLE}) return calls.leave(container, canWait, passed, at, [${variables}], result, threw);
      tree.point = ${IDLE};
      ${isScoped ? 'tree.hotScope = undefined;' : ''}
      return canWait ? calls.promiseOf(${root}, container) : ${root};
    };`;
  return { text, constants };
}

class CodeWriter {
  readonly lines: string[] = [];
  readonly constants: unknown[] = [];

  constructor(private readonly isScoped: boolean) {}

  writeBean(inlined: InlinedBean): void {
    const { bean, needs, instance } = inlined;
    for (const need of needs) this.writeNeed(need);
    this.enter(inlined.point);
    this.writeInputs(inlined);
    this.writeCreation(inlined);
    this.writeSteps(inlined);
    if (this.isScoped) this.writeForOwnerships(inlined.own, 'keep');
    if (bean.scope === 'request') this.lines.push(`instances[${bean.place}] = v${instance};`);
  }

  writeForOwnerships(variables: readonly number[], action: 'keep' | 'release'): void {
    for (const variable of variables) this.lines.push(`if (v${variable} !== undefined) ${action}(v${variable});`);
  }

  private writeNeed({ bean, variable, inlined, point }: Need): void {
    const { lines } = this;
    if (bean.instance !== undefined) return void lines.push(`v${variable} = ${this.constant(bean.instance)};`);
    if (bean.scope === 'singleton') lines.push(`v${variable} = ${this.constant(bean)}.instance;`);
    if (bean.scope === 'request') lines.push(`v${variable} = instances[${bean.place}];`);
    lines.push(`if (v${variable} === undefined) {`);
    if (inlined) this.writeBean(inlined);
    else lines.push(`at = ${point}; break leave;`);
    lines.push('}');
  }

  private writeInputs({ bean, parent, passed, instances, inputs }: InlinedBean): void {
    const fromParent = passed ? this.constant(passed) : 'undefined';
    let next = 0;
    bean.linked.links.forEach((link, i) => {
      const from = instances.slice(next, next + beansOf(link).length);
      next += from.length;
      if (link.kind === 'bean') return;
      const isArray = link.kind === 'list' && !link.byName && !link.beans.some(gathersBindings);
      const read = `${this.constant(bean.readers![i])}(${from.length > 0 ? `[${names(instances)}]` : 'undefined'}, scope, ${parent ? fromParent : 'passed'})`;
      this.lines.push(`v${inputs[i]} = ${isArray ? `[${names(from)}]` : read};`);
    });
  }

  private writeCreation({ bean, parent, steps, instance, instances, inputs, own, point }: InlinedBean): void {
    const { lines } = this;
    const { use, target } = bean.linked.spec;
    const args = names(inputs.slice(0, bean.linked.args.length));
    lines.push(`result = ${use === 'class' ? 'new ' : ''}${this.constant(target)}(${args});`);
    lines.push(`if (tree.point !== ${point}) break leave;`);
    if (use !== 'class') {
      const isUnusual = `result === undefined || typeof result.then === 'function' || prototypeOf(result) !== ${this.constant(steps.prototype)}`;
      lines.push('if (tree.unfinished.size > 0 && tree.unfinished.has(result)) break leave;');
      lines.push(`try { if (${isUnusual}) break leave; } catch { break leave; }`);
    }

    const hasSymbol = 'result[asyncDispose] !== undefined || result[dispose] !== undefined';
    lines.push(
      steps.alwaysDisposes ? 'disposes = true;' : `try { disposes = ${hasSymbol}; } catch { disposes = true; }`,
    );
    if (use !== 'class') {
      const isLent = `isLent(tree, result, scope ?? visibleScopeOf(tree), [${names([...instances, ...inputs])}])`;
      lines.push(`if ((disposes || ${steps.hasEffects}) && ${isLent}) break leave;`);
    }
    const isRemembered = this.isScoped || parent ? 'tree.mayLend' : 'false';
    lines.push(
      `if (disposes || (${steps.hasEffects} && ${isRemembered}))`,
      `  v${own[0]} = own(${this.constant(bean)}, ${this.constant(steps)}, result, scope, ${isRemembered});`,
      `v${instance} = result;`,
    );
  }

  private writeSteps({ bean, steps, instance, instances, inputs, own, point }: InlinedBean): void {
    const { lines } = this;
    let replaced = 0;
    steps.list.forEach((step, i) => {
      this.enter(point + 1 + i);
      lines.push(this.callOf(step, instance, inputs), `if (tree.point !== ${point + 1 + i}) break leave;`);
      if (isHook(step)) lines.push('if (result !== undefined && isThenable(result)) break leave;');
      if (step.kind !== 'replace') return;
      replaced++;
      const given = `[${names([...instances, ...inputs])}]`;
      lines.push(
        'if (result === undefined) break leave;',
        `v${own[replaced]} = ownReplacement(${this.constant(bean)}, v${instance}, result, scope, scope ?? visibleScopeOf(tree), ${given});`,
        `v${instance} = result;`,
      );
    });
  }

  /** A step that only sets or calls a public member is written out, so that each bean has a call site of its own. */
  private callOf(step: Step, instance: number, inputs: readonly number[]): string {
    const run = `${this.constant(step.run)}(v${instance}, [${names(inputs)}])`;
    if (step.member === undefined) return `result = ${run};`;
    const member = `v${instance}[${this.constant(step.member)}]`;
    if (step.kind === 'check')
      return `try { result = typeof ${member} === 'function'; } catch { result = false; } if (!result) ${run};`;
    if (step.kind !== 'field') return `result = ${member}();`;
    const input = `v${inputs[step.input!]}`;
    return `result = undefined; ${step.setsUndefined ? '' : `if (${input} !== undefined) `}${member} = ${input};`;
  }

  private enter(point: number): void {
    this.lines.push(`at = ${point}; tree.point = ${point};`);
  }

  private constant(value: unknown): string {
    return `c${this.constants.push(value) - 1}`;
  }
}
