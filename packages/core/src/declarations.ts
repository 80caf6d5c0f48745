// How a plan's beans were written, for tools that compare them with their source.
import type { Plan } from './api.js';
import type { CheckedPlan } from './create-container.js';
import { classOf } from './decorators/prototypes.js';
import { injectionsOf, type Mention, mentionsIn } from './definitions/mentions.js';
import type { BeanSpec } from './definitions/spec.js';
import { isOrdinaryAppBean } from './diagnostics/lints/standing-defaults.js';
import type { Key } from './model/key-types.js';
import type { BeanCandidate, Candidate, CustomizerCandidate } from './plan/candidates.js';
import type { LinkedBean } from './plan/link/linked-bean.js';
import type { PlannedBean } from './plan/planned-bean.js';

/** A method of a class. */
export interface Method {
  readonly of: Function;
  /** Without the `#` of a private one. */
  readonly name: string;
  readonly isStatic: boolean;
}

/** What is called to make a bean or to customize one. At most one of `constructed`, `method` and `factory` is set. */
export interface Call {
  readonly name: string;
  readonly constructed?: Function | undefined;
  readonly method?: Method | undefined;
  readonly factory?: Function | undefined;
  /** The class of the bean, where that is known before it is built. */
  readonly type?: Function | undefined;
  /** It only hands on the bean that it is given. */
  readonly isAlias?: boolean;
  /** How many arguments come before `deps`. */
  readonly leadingArguments: number;
  readonly depCount: number;
  /** What the container sets and calls on a `constructed` instance. An earlier release does not say. */
  readonly members?: Pick<BeanSpec, 'fields' | 'hooks' | 'init' | 'destroy'>;
}

export interface Declarations {
  /** The app's own active beans, less interceptors, aliases and those that are said to be meant to provide no other key. */
  readonly appBeans: readonly PlannedBean[];
  /** All that the app has the container call: for its active beans, configurations and customizers. */
  readonly appCalls: readonly Call[];
  /** The keys that any definition asks about or for. */
  readonly mentions: readonly Mention[];
  callOf(bean: PlannedBean): Call;
  isInjectedWith(bean: PlannedBean, key: Key): boolean;
}

export function declarationsOf(plan: Plan): Declarations {
  const { decision, graph } = (plan as CheckedPlan).beanPlan;
  const isOfApp = ({ library }: Candidate): boolean => !library;
  const called = decision.candidates.filter((each) => each.kind !== 'configuration');
  return {
    appBeans: graph.linked.filter((bean) => isOrdinaryAppBean(bean) && !bean.spec.role),
    appCalls: called.filter(isOfApp).filter(decision.isActive).map(callOf),
    mentions: decision.candidates.flatMap(({ spec }) => mentionsIn(spec)),
    callOf: (bean) => callOf((bean as LinkedBean).candidate),
    isInjectedWith: (bean, key) => injectionsOf((bean as LinkedBean).spec).some((each) => each.key === key),
  };
}

function callOf({ name, spec, parents: [parent] }: BeanCandidate | CustomizerCandidate): Call {
  const isCustomizer = spec.kind === 'customizer';
  const call = {
    name,
    type: isCustomizer ? undefined : spec.type,
    leadingArguments: isCustomizer || spec.role === 'interceptor' ? 1 : 0,
    isAlias: !isCustomizer && spec.role === 'alias',
    depCount: spec.deps.length,
  };
  if (spec.use === 'class') return { ...call, constructed: spec.type, members: spec };
  if (spec.use === 'value') return { ...call, type: spec.type ?? classOf(spec.target) };
  if (parent?.spec.methods.some(({ target }) => target === spec.target)) {
    const methodName = isCustomizer ? spec.name : spec.methodName!;
    return { ...call, method: { of: parent.spec.instance!.type!, name: methodName, isStatic: spec.use !== 'method' } };
  }
  // With a role, the factory is ours.
  return spec.use === 'factory' && (isCustomizer || !spec.role) ? { ...call, factory: spec.target as Function } : call;
}
