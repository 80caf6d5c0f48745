// A bean that is fetched often is built without any `Build`, together with the transient and request beans that it needs.
// Its outline says which those are, and numbers the variables that hold their values and the points between their steps.
import { beansOf } from '../../plan/link/linked-bean.js';
import { passedBy } from '../model/passed.js';
import type { BeanState, Passed } from '../model/state.js';
import { isHook, type Steps } from '../model/steps.js';

const MAX_BEANS = 200;

export interface Outline {
  readonly root: InlinedBean;
  readonly variableCount: number;
  /** Numbered from 1. */
  readonly points: readonly Point[];
  /** The variables of all its ownerships. */
  readonly ownerships: readonly number[];
  /** It calls something other than a constructor, which may so turn out asynchronous. */
  readonly mayAwait: boolean;
}

export interface InlinedBean {
  readonly bean: BeanState;
  readonly parent: InlinedBean | undefined;
  /** Its place among its parent's needs. */
  readonly place: number;
  /** What its parent passes to it, if it takes that. The root gets what the caller passed. */
  readonly passed: Passed | undefined;
  /** For a factory: those of the class that it gave last. Another class is left to the builder. */
  readonly steps: Steps;
  readonly needs: Need[];
  /** The variables of its instance, of its needs' instances and of its inputs. */
  readonly instance: number;
  readonly instances: number[];
  readonly inputs: number[];
  /** The variables of its instance's ownership, and then of one for each step that replaces the instance. */
  readonly own: readonly number[];
  /** The point of its constructor or factory. Those of its steps follow. */
  readonly point: number;
}

export interface Need {
  readonly bean: BeanState;
  readonly variable: number;
  /** How it is built if it is not there. Unset if that is left to the builder, at `point`. */
  readonly inlined: InlinedBean | undefined;
  readonly point: number;
}

/** A place at which the rest can be left to the builder. */
export interface Point {
  readonly inlined: InlinedBean;
  /** It is about to ask for this need; else it has just run `step`, which is -1 for the constructor or factory. */
  readonly need: number | undefined;
  readonly step: number;
}

/**
 * Whether the builder has built the bean before, and so has worked out its steps. A host's beans are left to it, with
 * those that hold their providers.
 */
export const canInline = ({ steps, linked }: BeanState): boolean =>
  steps !== undefined && !linked.external && !linked.reaches.some((bean) => bean.external);

export function outlineOf(bean: BeanState): Outline {
  const outliner = new Outliner();
  const root = outliner.inline(bean, undefined, outliner.variable());
  const { variableCount, points, beans } = outliner;
  return { root, variableCount, points, ownerships: beans.flatMap(({ own }) => own), mayAwait: beans.some(mayAwait) };
}

const mayAwait = ({ bean, steps }: InlinedBean): boolean => bean.linked.spec.use !== 'class' || steps.list.some(isHook);

class Outliner {
  readonly beans: InlinedBean[] = [];
  readonly points: Point[] = [];
  variableCount = 0;

  variable(): number {
    return this.variableCount++;
  }

  inline(bean: BeanState, parent: InlinedBean | undefined, instance: number): InlinedBean {
    const steps = bean.steps!;
    const replacing = steps.list.filter(({ kind }) => kind === 'replace');
    const inlined: InlinedBean = {
      bean,
      parent,
      place: parent?.needs.length ?? 0,
      passed: parent && bean.linked.takesFromAsker ? passedBy(parent.bean.linked) : undefined,
      steps,
      needs: [],
      instance,
      instances: [],
      inputs: [],
      own: [this.variable(), ...replacing.map(() => this.variable())],
      point: this.points.length + 1,
    };
    this.beans.push(inlined);
    for (let step = -1; step < steps.list.length; step++) this.points.push({ inlined, need: undefined, step });
    for (const need of bean.needs) this.addNeed(need, inlined);
    let next = 0;
    for (const link of bean.linked.links) {
      inlined.inputs.push(link.kind === 'bean' ? inlined.instances[next]! : this.variable());
      next += beansOf(link).length;
    }
    return inlined;
  }

  private addNeed(bean: BeanState, asker: InlinedBean): void {
    const variable = this.variable();
    const point = this.points.push({ inlined: asker, need: asker.needs.length, step: -1 });
    // A request bean that is inlined already is there by now.
    const isNew = bean.scope === 'transient' || (bean.scope === 'request' && !this.has(bean));
    const fits = isNew && canInline(bean) && this.beans.length < MAX_BEANS;
    asker.needs.push({ bean, variable, point, inlined: fits ? this.inline(bean, asker, variable) : undefined });
    asker.instances.push(variable);
  }

  private has(bean: BeanState): boolean {
    return this.beans.some((inlined) => inlined.bean === bean);
  }
}
