// Runs an outline where no code can be generated. It does only what the builder would when all goes plainly: each function
// gives `false` at anything else, and the builder goes on from there. `writer.ts` says the same as straight code.
import { disposeMethodOf, isThenable, prototypeOf } from '../../model/members.js';
import { arrayOfLength, NONE } from '../../model/values.js';
import { inputsOf, instantiate } from '../building/instantiate.js';
import { visibleScopeOf } from '../model/context.js';
import { type ContainerTree, IDLE, type Ownership, type Passed, type ScopeState } from '../model/state.js';
import { isHook } from '../model/steps.js';
import { isLent, keep, own, ownReplacement, release } from '../ownership/ownership.js';
import type { HotCalls, HotCode } from './calls.js';
import type { InlinedBean, Need, Outline } from './outline.js';

interface Call {
  readonly tree: ContainerTree;
  readonly scope: ScopeState | undefined;
  readonly passed: Passed | undefined;
  readonly variables: unknown[];
  /** The point that it has reached, and what that point's step gave. */
  at: number;
  result: unknown;
}

export function interpret({ root, variableCount, ownerships }: Outline, calls: HotCalls): HotCode {
  const { tree } = root.bean.container;
  return (container, scope, canWait, passed, isAdmitted) => {
    const isPlain = tree.point === IDLE && tree.asyncContext === undefined && scope?.work === undefined;
    if (!isPlain && isAdmitted !== true) return calls.admit(container, scope, canWait, passed);
    tree.hotCalls = calls;
    tree.hotScope = scope;
    const variables = arrayOfLength(variableCount);
    const call: Call = { tree, scope, passed, variables, at: IDLE, result: undefined };
    let isBuilt: boolean;
    try {
      isBuilt = build(root, call);
    } catch (thrown) {
      return calls.leave(container, canWait, passed, call.at, variables, thrown, true);
    }
    if (!isBuilt) return calls.leave(container, canWait, passed, call.at, variables, call.result, false);
    if (!scope) forOwnerships(ownerships, variables, release);
    tree.point = IDLE;
    tree.hotScope = undefined;
    return canWait ? calls.promiseOf(variables[root.instance], container) : variables[root.instance];
  };
}

function forOwnerships(numbers: readonly number[], variables: unknown[], act: (ownership: Ownership) => void): void {
  for (const number of numbers) if (variables[number] !== undefined) act(variables[number] as Ownership);
}

function build(inlined: InlinedBean, call: Call): boolean {
  const { bean, needs } = inlined;
  const { scope, variables } = call;
  const instances = needs.length > 0 ? arrayOfLength(needs.length) : (NONE as never[]);
  for (let i = 0; i < needs.length; i++) {
    if (!gather(needs[i]!, call)) return false;
    instances[i] = variables[needs[i]!.variable];
  }
  enter(inlined.point, call);
  const inputs = inputsOf(bean, instances, scope, inlined.parent ? inlined.passed : call.passed);
  if (inputs !== instances) for (let i = 0; i < inputs.length; i++) variables[inlined.inputs[i]!] = inputs[i];
  if (!create(inlined, call, instances, inputs)) return false;
  if (inlined.steps.list.length > 0 && !runInlinedSteps(inlined, call, instances, inputs)) return false;
  if (scope) forOwnerships(inlined.own, variables, keep);
  if (bean.place >= 0) scope!.instances[bean.place] = variables[inlined.instance];
  return true;
}

function gather({ bean, variable, inlined, point }: Need, call: Call): boolean {
  const instance = bean.place < 0 ? bean.instance : call.scope!.instances[bean.place];
  call.variables[variable] = instance;
  if (instance !== undefined) return true;
  if (inlined) return build(inlined, call);
  call.at = point;
  return false;
}

/** Tells the tree which step runs, in case the app's code calls the container. */
function enter(point: number, call: Call): void {
  call.at = point;
  call.tree.point = point;
}

function create(inlined: InlinedBean, call: Call, instances: readonly unknown[], inputs: readonly unknown[]): boolean {
  const { bean, steps } = inlined;
  const { tree, scope, variables } = call;
  const result = instantiate(bean.linked, inputs);
  call.result = result;
  if (tree.point !== call.at) return false;
  const isCalled = bean.linked.spec.use !== 'class';
  if (isCalled && (result === undefined || isThenable(result) || prototypeOf(result) !== steps.prototype)) return false;
  if (isCalled && tree.unfinished.size > 0 && tree.unfinished.has(result)) return false;
  if (steps.hasEffects || disposeMethodOf(result)) {
    if (isCalled && isLent(tree, result, scope ?? visibleScopeOf(tree), [...instances, ...inputs])) return false;
    const isRemembered = tree.mayLend && (scope ?? inlined.parent) !== undefined;
    variables[inlined.own[0]!] = own(bean, steps, result, scope, isRemembered);
  }
  variables[inlined.instance] = result;
  return true;
}

function runInlinedSteps(
  inlined: InlinedBean,
  call: Call,
  instances: readonly unknown[],
  inputs: readonly unknown[],
): boolean {
  const { tree, scope, variables } = call;
  let replaced = 0;
  for (const step of inlined.steps.list) {
    enter(call.at + 1, call);
    const instance = variables[inlined.instance];
    const result = step.run(instance, inputs);
    call.result = result;
    if (tree.point !== call.at || (isHook(step) && isThenable(result))) return false;
    if (step.kind !== 'replace') continue;
    if (result === undefined) return false;
    replaced++;
    const [visibleScope, given] = [scope ?? visibleScopeOf(tree), [...instances, ...inputs]];
    variables[inlined.own[replaced]!] = ownReplacement(inlined.bean, instance, result, scope, visibleScope, given);
    variables[inlined.instance] = result;
  }
  return true;
}
