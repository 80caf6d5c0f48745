// Takes one build that has all its instances from its constructor or factory to its last step.
import { refuse } from '../../model/errors/adzuki-error.js';
import { disposeMethodOf, isPromise, isThenable, prototypeOf } from '../../model/members.js';
import { NONE } from '../../model/values.js';
import type { ExternalQuery } from '../../plan/collect/external.js';
import type { LinkedBean } from '../../plan/link/linked-bean.js';
import { titleOf } from '../../plan/titles.js';
import { closed, undefinedResult } from '../model/failures.js';
import { passedTo } from '../model/passed.js';
import type { BeanState, Build } from '../model/state.js';
import { isHook, type Steps, stepsForClass, stepsForResult } from '../model/steps.js';
import { stepsForBorrower } from '../ownership/lending.js';
import { closedOwnerOf } from '../ownership/owner.js';
import { isLent, own, ownReplacement } from '../ownership/ownership.js';
import { inputsOf, instantiate } from './instantiate.js';
import { mustWaitFor, whenFinished } from './unfinished.js';

/** Runs the steps that are due. Gives what a step must wait for, or `undefined` once none is left. */
export function runSteps(build: Build): PromiseLike<unknown> | undefined {
  while (build.step < build.steps.length) {
    stopIfClosed(build);
    const result = build.step < 0 ? create(build) : build.steps[build.step]!.run(build.instance, build.inputs);
    if (mustAwait(build, result)) return result;
    accept(build, result);
  }
  stopIfClosed(build);
  return undefined;
}

function stopIfClosed({ owner, container }: Build): void {
  const closedOwner = (owner && closedOwnerOf(owner)) ?? closedOwnerOf(container);
  if (closedOwner) refuse(closed(closedOwner.kind));
}

function create(build: Build): unknown {
  if (build.instance !== undefined) return whenFinished(build);
  const { linked } = build.bean!;
  const { use, target } = linked.spec;
  build.inputs = inputsOf(
    build.bean!,
    build.instances,
    build.scope,
    linked.takesFromAsker ? passedTo(build) : undefined,
  );
  if (use === 'value') return target;
  return use === 'external' ? askHost(build, target as ExternalQuery) : instantiate(linked, build.inputs);
}

function askHost({ bean, lookup }: Build, query: ExternalQuery): unknown {
  const { external, facade } = bean!.container;
  return external!.resolve({ ...query, sync: !lookup.canWait, container: facade });
}

/** Whether the result of the step that is due is to be waited for. */
export function mustAwait(build: Build, result: unknown): result is PromiseLike<unknown> {
  if (result === undefined) return false;
  if (build.step < 0) {
    const { use } = build.bean!.linked.spec;
    return use !== 'class' && use !== 'value' && isPromise(result);
  }
  if (result === build.instance) return false;
  const step = build.steps[build.step]!;
  return isHook(step) && (step.kind === 'init' ? isThenable(result) : isPromise(result));
}

/** Takes the settled result of the step that is due, and moves on to the next. */
export function accept(build: Build, result: unknown): void {
  if (build.step < 0) {
    build.instance ??= build.bean!.linked.external ? (result as [unknown])[0] : result;
    if (mustWaitFor(build.instance, build)) return;
    adopt(build, build.instance);
  } else if (build.steps[build.step]!.kind === 'replace') replaceInstance(build, result);
  build.step++;
}

/** Owned before anything else can fail: an instance whose init throws may have opened something already. */
function adopt(build: Build, result: unknown): void {
  const bean = build.bean!;
  const { linked, container } = bean;
  const instance = result === undefined ? insteadOfUndefined(linked) : result;
  const steps = stepsFor(bean, instance);
  build.instance = instance;
  build.steps = steps.list;

  const isRare = build.owner?.kind === 'container' || build.lookup.asker !== undefined;
  const needsOwner = isRare || steps.hasEffects || disposeMethodOf(instance) !== undefined;
  if (!needsOwner) return;
  const mayBeLent = isRare || linked.spec.use !== 'class';
  if (mayBeLent && isLent(container.tree, instance, build.visibleScope, givenTo(build))) {
    build.steps = stepsForBorrower(build, steps, instance);
  } else {
    const isRemembered = isRare || (container.tree.mayLend && !goesStraightToCaller(build));
    build.own = [own(bean, steps, instance, build.owner, isRemembered)];
  }
}

/** Another container has its own rules, and a bean with a name and no key may be there for its effect alone. */
function insteadOfUndefined({ external, keys, title }: LinkedBean): null | undefined {
  if (external) return undefined;
  return keys.length === 0 ? null : refuse(undefinedResult(`The factory of ${title}`));
}

const givenTo = ({ inputs, instances }: Build): readonly unknown[] =>
  inputs === instances ? inputs : [...inputs, ...instances];

const goesStraightToCaller = ({ owner, parent }: Build): boolean => !owner && !parent!.bean;

function stepsFor(bean: BeanState, instance: unknown): Steps {
  if (bean.linked.spec.use === 'class') {
    bean.steps ??= stepsForClass(bean.linked);
    return bean.steps;
  }
  const prototype = bean.linked.external ? null : prototypeOf(instance);
  if (bean.steps?.prototype === prototype) return bean.steps;
  if (bean.steps?.prototype) {
    bean.stepsByPrototype ??= new WeakMap();
    bean.stepsByPrototype.set(bean.steps.prototype, bean.steps);
  }
  bean.steps = (prototype && bean.stepsByPrototype?.get(prototype)) ?? stepsForResult(bean.linked, prototype);
  return bean.steps;
}

function replaceInstance(build: Build, replacement: unknown): void {
  if (replacement === undefined) refuse(undefinedResult(titleOf(build.steps[build.step]!.customizer!)));
  const ownership = ownReplacement(
    build.bean!,
    build.instance,
    replacement,
    build.owner,
    build.visibleScope,
    givenTo(build),
  );
  if (ownership) build.own = [...(build.own ?? NONE), ownership];
  build.instance = replacement;
}
