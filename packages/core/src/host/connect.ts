import type { Container, ContainerOptions, Plan } from '../api.js';
import { CheckedPlan, createContainer, createContainerSync } from '../create-container.js';
import { Engine } from '../engine/engine.js';
import { AdzukiError } from '../model/errors/adzuki-error.js';
import { listOf } from '../model/errors/wording.js';
import type { Problem } from '../model/problem.js';
import type { LinkedBean } from '../plan/link/linked-bean.js';
import { problemsOfHostClasses } from './annotations.js';
import type { Host, HostBinding } from './api.js';
import { bindingsFor } from './bindings.js';
import { Bridge } from './bridge.js';
import { externalSpecs } from './external-beans.js';
import { linkArray, orFromHost } from './links.js';

/** What a container would hold beside a host. Making it builds no bean, and binds nothing. */
export interface HostPlan {
  readonly plan: Plan;
  /** What `connect` would bind into the host. */
  readonly bindings: readonly HostBinding[];
  /** The plan's problems, and those of the bindings. */
  readonly problems: readonly Problem[];
  /** Goes on as {@link connectHost} does. Call it once. */
  connect(): Promise<Container>;
}

/** For a host that must know its bindings before it can start: the first half of {@link connectHost}. It throws nothing. */
export function planHost(host: Host, options: ContainerOptions = {}): HostPlan {
  return planWith(new Bridge(host, true), host, options);
}

function planWith(bridge: Bridge, host: Host, options: ContainerOptions): HostPlan {
  const plan = new CheckedPlan(options, {
    name: host.name,
    beansFor: (candidates, complain) => externalSpecs(candidates, host, complain),
    linkArray,
    relink: (link, dep, bean) => orFromHost(link, dep, bean, host),
    attach: (container) => bridge.attach(new Engine(container)),
  });
  const problems = [...plan.problems];
  const asked = problems.every(({ code }) => code !== 'external-failed');
  const bindings = asked ? bindingsFor(plan, host, (problem) => problems.push(problem)) : [];
  if (asked) problems.push(...problemsOfHostClasses(host, bindings, plan));
  const planned: HostPlan = { plan, bindings, problems, connect: () => connect(host, bridge, planned) };
  return planned;
}

/**
 * For adapters: starts a container for which another one's bindings are the app's own beans, and binds every active
 * bean into that other one. If it rejects, it has disposed what it built and taken its bindings back.
 */
export async function connectHost(host: Host, options: ContainerOptions = {}): Promise<Container> {
  if (host.connected) throw new AdzukiError([connectedTwice(host)]);
  return planHost(host, options).connect();
}

/**
 * Like {@link connectHost}, without a promise. It throws, naming the bean, if one that is built at the start must be
 * waited for. By then it has taken its bindings back, and disposed all that needs no waiting.
 */
export function connectHostSync(host: Host, options: ContainerOptions = {}): Container {
  if (host.connected) throw new AdzukiError([connectedTwice(host)]);
  const bridge = new Bridge(host, false);
  const { plan, bindings, problems } = planWith(bridge, host, options);
  if (problems.length > 0) throw new AdzukiError(problems, { plan });

  let container: Container | undefined;
  try {
    bridge.bind(bindings);
    container = createContainerSync(plan);
    return bridge.commit();
  } catch (thrown) {
    host.unbind();
    container?.close().catch((error: unknown) => bridge.logError(error));
    throw failedStart(thrown, host, bridge, plan);
  }
}

async function connect(host: Host, bridge: Bridge, { plan, bindings, problems }: HostPlan): Promise<Container> {
  if (problems.length > 0) throw new AdzukiError(problems, { plan });

  let container: Container | undefined;
  try {
    bridge.bind(bindings);
    container = await createContainer(plan);
    return bridge.commit();
  } catch (thrown) {
    host.unbind();
    await container?.close();
    throw failedStart(thrown, host, bridge, plan);
  }
}

function failedStart(thrown: unknown, host: Host, bridge: Bridge, plan: Plan): unknown {
  if (!(thrown instanceof AdzukiError)) return thrown;
  const problems = thrown.problems.map(inAdaptersWords);
  const lent = [...bridge.lent!].filter((bean) => bean.spec.use !== 'value');
  if (lent.length > 0) problems.push(staleInHost(host, lent));
  const isSame = problems.every((problem, place) => problem === thrown.problems[place]);
  return isSame ? thrown : new AdzukiError(problems, { plan });
}

/** The cure for a start that cannot wait must name the function that the app can call. */
function inAdaptersWords(problem: Problem): Problem {
  const { code, message, cure } = problem;
  if (code !== 'async-bean' || !message.includes('createContainerSync')) return problem;
  const reword = (text: string): string => text.replace('createContainer', 'autoConfigure');
  return { ...problem, message: reword(message), cure: reword(cure!) };
}

function connectedTwice(host: Host): Problem {
  return {
    code: 'host-already-configured',
    message: `autoConfigure has been called on this ${host.name} container already.`,
    cure: 'List everything in one call, so that all conditions are decided together, or use a new container.',
  };
}

function staleInHost(host: Host, beans: readonly LinkedBean[]): Problem {
  const names = listOf(beans.map((bean) => bean.name));
  return {
    code: 'host-keeps-beans',
    message: `${host.name} had already asked for ${names}, and a singleton of its own keeps what it got, though that is now closed.`,
    cure: `If you try again, do so with a new ${host.name} container.`,
  };
}
