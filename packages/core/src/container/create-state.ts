import { Container, type ContainerOptions, type Logger, type Plan } from '../api.js';
import { LOWERING, readerFor } from '../engine/readers.js';
import { arrayOfLength } from '../model/values.js';
import { ownGiven } from '../ownership/ownership.js';
import type { Link } from '../plan/link/linked-bean.js';
import type { BeanPlan } from '../plan/plan-beans.js';
import { type BeanState, createBeanState, stateOf } from '../state/bean-state.js';
import { CallStack } from '../state/call-stack.js';
import { type ContainerState, refreshReady } from '../state/owner.js';

const CONSOLE_LOGGER: Logger = {
  debug: () => undefined,
  info: (message) => console.info(message),
  warn: (message) => console.warn(message),
  error: (message) => console.error(message),
};

/** What a container is started from. */
export interface ContainerSetup {
  readonly beanPlan: BeanPlan;
  readonly plan: Plan;
  readonly options: ContainerOptions;
  readonly parent: ContainerState | undefined;
}

/** A container's state before any bean is built. */
export function createContainerState({ beanPlan, plan, options, parent }: ContainerSetup): ContainerState {
  const stack = parent?.stack ?? new CallStack();
  stack.useAsyncContext(options.asyncContext);
  const { generateCode = parent?.options.generateCode, startTimeout = parent?.options.startTimeout } = options;
  const known = new Map<unknown, BeanState>();
  const state: ContainerState = {
    kind: 'container',
    container: undefined as never,
    parent,
    status: 'open',
    owned: undefined,
    older: undefined,
    younger: undefined,
    work: undefined,
    tree: parent?.tree ?? { owners: new WeakMap(), unfinished: new Map(), mayLend: false },
    stack,
    beanPlan,
    plan,
    logger: options.logger ?? parent?.logger ?? CONSOLE_LOGGER,
    options: { generateCode, startTimeout },
    lowering: LOWERING,
    onWait: undefined,
    facade: undefined as never,
    beans: arrayOfLength<BeanState | undefined>(beanPlan.decision.candidates.length).fill(undefined),
    known,
    ready: known,
    scopeValues: new Map(),
    singletonsUnderWay: 0,
    requestBeanCount: parent?.requestBeanCount ?? 0,
    isReentrant: parent?.isReentrant ?? false,
    youngestChild: undefined,
    listeners: [],
    listening: undefined,
    onCloseRequested: undefined,
    readerFor: (link) => readerFor(link, state),
  };
  state.container = state;
  refreshReady(state);
  const { linked } = beanPlan.graph;
  linked.forEach((bean) => void (state.beans[bean.index] = createBeanState(bean, state)));
  linked.forEach((bean) => connect(state.beans[bean.index]!));
  return state;
}

function connect(bean: BeanState): void {
  const { linked, container } = bean;
  const { use, target } = linked.spec;
  const needs = arrayOfLength<BeanState>(linked.needs.length);
  for (let i = 0; i < needs.length; i++) needs[i] = stateOf(linked.needs[i]!, container);
  bean.needs = needs;
  if (use === 'value') {
    ownGiven(bean, target, container);
    if (linked.customizers.length === 0) bean.instance = target;
  }
  container.tree.mayLend ||= !linked.eager && (linked.isFactory || linked.customizers.length > 0);
  container.isReentrant ||= !linked.takesOnlyBeans && linked.links.some(canBeAwaited);
}

function canBeAwaited(link: Link): boolean {
  if (link.kind === 'provider') return link.async || canBeAwaited(link.link);
  return link.kind === 'annotated' || (link.kind === 'built-in' && link.key === Container);
}
