import { AdzukiError, type Container, type Key, type PlannedBean, type Problem } from '@adzuki/core';
import { internalsOf, problemsOf, reasonOf, SEE_CAUSE } from '@adzuki/core/internal';
import { isLifecycleKey, type Lifecycle } from './keys.js';
import { informObservers } from './observers.js';
import { inStartOrder } from './order.js';
import { providersOf } from './providers.js';
import { warnOfUnprovidedLifecycles } from './unprovided.js';

const begun = new WeakMap<Container, Promise<void>>();
const stoppers = new WeakMap<Container, () => Promise<void>>();

/**
 * Starts the `Lifecycle` beans of a container, one by one, and has `close` stop them in reverse. If one fails, it stops
 * those that started, closes the container and rejects. It listens to no signal, and a second call starts nothing.
 */
export function startLifecycle(container: Container): Promise<void> {
  if (!begun.has(container)) begun.set(container, startOrClose(container));
  return begun.get(container)!;
}

/**
 * Stops the `Lifecycle` beans that `startLifecycle` started, in reverse, and leaves the container open. They are stopped
 * once: a second call, and `close`, wait for the same outcome. It does nothing where none were started.
 */
export async function stopLifecycle(container: Container): Promise<void> {
  return stoppers.get(container)?.();
}

async function startOrClose(container: Container): Promise<void> {
  const running: [Lifecycle, PlannedBean][] = [];
  let isClosing = false;

  const startAll = async (): Promise<readonly Problem[]> => {
    const problems: Problem[] = [];
    const instances = await instancesOf(container, problems);
    if (!isClosing && problems.length === 0) warnOfUnprovidedLifecycles(container);
    for (const [instance, bean] of instances) {
      if (isClosing || problems.length > 0) break;
      problems.push(...(await attempt('start', instance, bean, container)));
      if (problems.length === 0) running.push([instance, bean]);
    }
    return isClosing && problems.length === 0 ? [CLOSED_EARLY] : problems;
  };

  const stopAll = async (): Promise<void> => {
    isClosing = true;
    // A bean that is starting now must be stopped too, and not before it has started.
    await starting;
    const problems: Problem[] = [];
    for (const [instance, bean] of running.reverse())
      problems.push(...(await attempt('stop', instance, bean, container)));
    if (problems.length > 0) throw new AdzukiError(problems, { action: 'stop' });
  };
  let stopping: Promise<void> | undefined;
  const stopLifecycleBeans = (): Promise<void> => (stopping ??= stopAll());

  container.onClose(stopLifecycleBeans);
  const { announceStart, announceStop } = informObservers(container);
  stoppers.set(container, () => announceStop().then(stopLifecycleBeans));
  const starting = startAll();
  const problems = await starting;
  if (problems.length === 0) return announceStart();
  const closing = container.close();
  internalsOf(container)?.tellUnlessClosedSoon(problems);
  const more = await closing.then(() => [], problemsBehind);
  throw new AdzukiError([...problems, ...more], { plan: container.plan });
}

const CLOSED_EARLY: Problem = {
  code: 'container-closed',
  message: 'The container was closed while its Lifecycle beans were starting.',
  cure: 'Close it once the start is over.',
};

export const problemsBehind = (thrown: unknown): readonly Problem[] =>
  problemsOf(thrown, (message) => ({ code: 'start-failed', message, cure: SEE_CAUSE }));

/** In the order to start them. Two beans that are one object count once. */
async function instancesOf(container: Container, problems: Problem[]): Promise<Map<Lifecycle, PlannedBean>> {
  const beans = container.plan.beans.filter(
    (bean) => bean.status === 'active' && bean.keys.some(isLifecycleKey) && !hasLost(bean, container),
  );
  const instances = new Map<Lifecycle, PlannedBean>();
  const refuse = (bean: PlannedBean, fault: string, cure: string): void =>
    void problems.push({
      code: 'invalid-lifecycle',
      message: `${bean.title} provides Lifecycle, but ${fault}.`,
      cure,
    });
  for (const bean of inStartOrder(beans)) {
    if (bean.scope !== 'singleton') {
      refuse(bean, `is a ${bean.scope} bean`, 'Make it a singleton, or use the hooks init and destroy.');
      continue;
    }
    try {
      const instance = (container.peek(bean) ?? (await container.getAsync(bean))) as Lifecycle | null;
      if (typeof instance?.start !== 'function' || typeof instance.stop !== 'function') {
        refuse(bean, 'lacks the method start or stop', 'Give it both.');
      } else if (!instances.has(instance)) instances.set(instance, bean);
    } catch (thrown) {
      // What the option `only` left out is not started either.
      problems.push(...problemsBehind(thrown).filter(({ code }) => code !== 'not-included'));
    }
  }
  return instances;
}

/** A fallback that nothing has asked for, and that another bean stands in for. */
function hasLost(bean: PlannedBean, container: Container): boolean {
  if (!bean.fallback || container.peek(bean) !== undefined) return false;
  const hasWinner = (key: Key): boolean => providersOf(key, container.plan).some((rival) => !rival.fallback);
  return bean.keys.some((key) => !isLifecycleKey(key) && hasWinner(key));
}

async function attempt(
  step: keyof Lifecycle,
  instance: Lifecycle,
  bean: PlannedBean,
  container: Container,
): Promise<Problem[]> {
  const name = bean.title;
  const endWait = internalsOf(container)?.noteWait(`the ${step} method of ${name}`);
  try {
    await instance[step]();
    return [];
  } catch (cause) {
    if (cause instanceof AdzukiError)
      return cause.problems.map((problem) => ({
        ...problem,
        details: { [step === 'start' ? 'Starting' : 'Stopping']: [name], ...problem.details },
      }));
    const message = `${name} failed to ${step}: ${container.environment.redact(reasonOf(cause))}`;
    return [{ code: `${step}-failed`, message, cure: SEE_CAUSE, cause }];
  } finally {
    endWait?.();
  }
}
