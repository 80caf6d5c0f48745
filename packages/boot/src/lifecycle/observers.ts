import { AdzukiError, type Container, type Key, type PlannedBean } from '@adzuki/core';
import { formatWarning, internalsOf, reasonOf } from '@adzuki/core/internal';
import { AppObserver } from './keys.js';
import { loggerOf } from './logger.js';
import { providersOf } from './providers.js';

/** Each tells a container's own observers, at most once. Their failures are logged, and not thrown. */
interface Announcements {
  readonly announceStart: () => Promise<void>;
  readonly announceStop: () => Promise<unknown>;
}

/** Also has `close` announce the stop. */
export function informObservers(container: Container): Announcements {
  const beans = observingBeansOf(container);
  if (beans.length === 0) return { announceStart: () => Promise.resolve(), announceStop: () => Promise.resolve() };

  const tellOfStop = (): Promise<unknown> =>
    Promise.all(
      Array.from(builtOf(beans, container), ([observer, bean]) => {
        const endWait = internalsOf(container)?.noteWait(`the stopping method of ${bean.title}`);
        return tell('stopping', observer, bean, container).finally(endWait);
      }),
    );
  let stopping: Promise<unknown> | undefined;
  // Deferred, so that `stopping` is set by the time that an observer calls `close`.
  const announceStop = (): Promise<unknown> => (stopping ??= Promise.resolve().then(tellOfStop));
  // This listener serves when an ancestor closes. Those that the app adds later would run before it, so `close` adds
  // it once more, as the last.
  container.onClose(announceStop);
  const close = container.close.bind(container);
  container.close = () => {
    if (!stopping) {
      void announceStop();
      container.onClose(announceStop);
    }
    return close();
  };

  const announceStart = async (): Promise<void> => {
    for (const bean of beans) if (!stopping && !bean.eager) await build(bean, container);
    if (stopping) return;
    for (const [observer, bean] of builtOf(beans, container)) void tell('started', observer, bean, container);
  };
  return { announceStart, announceStop };
}

/** Warns of those that are no singletons, and leaves them out. */
function observingBeansOf(container: Container): PlannedBean[] {
  const beans = container.plan.beans.filter((bean) => bean.status === 'active' && bean.keys.includes(AppObserver));
  for (const bean of beans.filter(({ scope }) => scope !== 'singleton'))
    warnOfInvalid(bean, `is a ${bean.scope} bean, so it hears nothing`, 'Make it a singleton.', container);
  return beans.filter((bean) => bean.scope === 'singleton');
}

/** Two beans that are one object count once. */
function builtOf(beans: readonly PlannedBean[], container: Container): Map<AppObserver, PlannedBean> {
  const built = beans.filter((bean) => container.peek(bean) !== undefined);
  return new Map(built.map((bean) => [container.peek(bean) as AppObserver, bean]));
}

/** Builds neither a fallback that another bean stands in for, nor what the option `only` left out. */
async function build(bean: PlannedBean, container: Container): Promise<void> {
  const hasWinner = (key: Key): boolean =>
    key !== AppObserver && providersOf(key, container.plan).some(({ fallback }) => !fallback);
  if (bean.fallback && bean.keys.some(hasWinner)) return;
  try {
    await container.getAsync(bean);
  } catch (thrown) {
    if (thrown instanceof AdzukiError && thrown.code === 'not-included') return;
    logFailure(`The observer ${bean.title} could not be built`, thrown, container);
  }
}

async function tell(
  event: keyof AppObserver,
  observer: AppObserver,
  bean: PlannedBean,
  container: Container,
): Promise<void> {
  try {
    if (typeof observer?.[event] === 'function') await observer[event]();
    else warnOfInvalid(bean, `lacks the method ${event}`, 'Give it both started and stopping.', container);
  } catch (thrown) {
    logFailure(`The ${event} method of ${bean.title} failed`, thrown, container);
  }
}

function warnOfInvalid(bean: PlannedBean, fault: string, cure: string, container: Container): void {
  const message = `${bean.title} provides AppObserver, but ${fault}.`;
  loggerOf(container).warn(formatWarning({ code: 'invalid-observer', message, cure }));
}

function logFailure(what: string, thrown: unknown, container: Container): void {
  const message = `${what}: ${container.environment.redact(reasonOf(thrown))}`;
  loggerOf(container).error(formatWarning({ code: 'observer-failed', message }));
}
