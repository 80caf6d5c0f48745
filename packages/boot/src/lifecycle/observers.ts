import type { Container } from '@adzuki/core';
import { AppObserver } from './keys.js';

/** Each tells a container's own observers, at most once. */
interface Announcements {
  readonly announceStart: () => void;
  readonly announceStop: () => Promise<unknown>;
}

/** Also has `close` announce the stop. */
export function informObservers(container: Container): Announcements {
  const observers = container.plan.beans
    .filter((bean) => bean.status === 'active' && bean.keys.includes(AppObserver))
    .flatMap((bean) => (container.peek(bean) as AppObserver | undefined) ?? []);
  if (observers.length === 0) return { announceStart: () => undefined, announceStop: () => Promise.resolve() };

  let stopping: Promise<unknown> | undefined;
  const announceStop = (): Promise<unknown> => {
    stopping ??= Promise.all(observers.map((observer) => observer.stopping()));
    return stopping;
  };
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

  const announceStart = (): void => {
    if (!stopping) for (const observer of observers) observer.started();
  };
  return { announceStart, announceStop };
}
