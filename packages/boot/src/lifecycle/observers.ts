import type { Container } from '@adzuki/core';
import { AppObserver } from './keys.js';

/** Tells a container's own observers when it begins to close. Gives the function that tells them that it has started. */
export function informObservers(container: Container): () => void {
  const observers = container.plan.beans
    .filter((bean) => bean.status === 'active' && bean.keys.includes(AppObserver))
    .flatMap((bean) => (container.peek(bean) as AppObserver | undefined) ?? []);
  if (observers.length === 0) return () => undefined;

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

  return () => {
    if (!stopping) for (const observer of observers) observer.started();
  };
}
