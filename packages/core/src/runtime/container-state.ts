import { Container, type ContainerOptions, type ExternalBeans, type Logger, type Plan } from '../api.js';
import { arrayOfLength } from '../model/values.js';
import type { Link } from '../plan/link/linked-bean.js';
import type { BeanPlan } from '../plan/plan-beans.js';
import { isFactory } from './building/unfinished.js';
import { createBeanState, stateOf } from './fetching/bean-states.js';
import { readerFor, readersOf } from './fetching/inputs.js';
import { refreshReady } from './model/ready.js';
import { type BeanState, type ContainerState, type ContainerTree, IDLE } from './model/state.js';
import { ownGiven } from './ownership/ownership.js';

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
  readonly external: ExternalBeans | undefined;
}

/** A container's state before any bean is built. */
export function createContainerState({ beanPlan, plan, options, parent, external }: ContainerSetup): ContainerState {
  const tree = parent?.tree ?? createTree();
  tree.asyncContext ??= options.asyncContext;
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
    tree,
    beanPlan,
    plan,
    logger: options.logger ?? parent?.logger ?? CONSOLE_LOGGER,
    external,
    guide: undefined,
    generatesCode: options.generateCode !== false,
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
    readerFor: (link) => readerFor(link, 0, state, undefined),
  };
  state.container = state;
  refreshReady(state);
  const { linked } = beanPlan.graph;
  linked.forEach((bean) => void (state.beans[bean.index] = createBeanState(bean, state)));
  linked.forEach((bean) => connect(state.beans[bean.index]!));
  return state;
}

function createTree(): ContainerTree {
  return {
    point: IDLE,
    hotCalls: undefined,
    hotScope: undefined,
    context: undefined,
    asyncContext: undefined,
    owners: new WeakMap(),
    unfinished: new Map(),
    mayLend: false,
  };
}

function connect(bean: BeanState): void {
  const { linked, container } = bean;
  const { use, target } = linked.spec;
  const needs = arrayOfLength<BeanState>(linked.needs.length);
  for (let i = 0; i < needs.length; i++) needs[i] = stateOf(linked.needs[i]!, container);
  bean.needs = needs;
  bean.readers = readersOf(bean);
  if (use === 'value') {
    ownGiven(bean, target, container);
    if (linked.customizers.length === 0) bean.instance = target;
  }
  container.tree.mayLend ||= !linked.eager && (isFactory(linked) || linked.customizers.length > 0);
  container.isReentrant ||= use === 'external' || (!linked.takesOnlyBeans && linked.links.some(canBeAwaited));
}

const canBeAwaited = (link: Link): boolean =>
  (link.kind === 'provider' && link.async) || (link.kind === 'built-in' && link.key === Container);
