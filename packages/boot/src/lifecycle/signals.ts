import { type Container, Logger } from '@adzuki/core';
import { reasonOf } from '@adzuki/core/internal';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

// Under a launcher such as npm, one Ctrl-C arrives twice: from the terminal, and passed on.
const ECHO_MILLISECONDS = 1000;

/** Closes the container on a signal, then ends the process. Its listeners go when the container closes. */
export function closeOnSignals(container: Container, timeout: number): void {
  const logger = container.get(Logger);
  let signalledAt: number | undefined;

  const giveUp = (why: string): never => {
    logger.error(`Adzuki did not finish closing: ${why}. [shutdown-cut-short]`);
    process.exit(1);
  };

  const shutDown = async (signal: NodeJS.Signals): Promise<void> => {
    const timer = setTimeout(
      giveUp,
      timeout,
      `${timeout} ms have passed since ${signal}, which is its shutdownTimeout`,
    );
    try {
      await container.close();
    } catch (thrown) {
      logger.error(reasonOf(thrown));
      process.exitCode = 1;
    }
    clearTimeout(timer);
    stopListening();
    // Another listener, such as a second app's, may still be at work. The last one ends the process.
    if (process.listenerCount(signal) === 0) process.exit();
  };

  const onSignal = (signal: NodeJS.Signals): void => {
    if (signalledAt === undefined) {
      signalledAt = performance.now();
      void shutDown(signal);
    } else if (performance.now() - signalledAt > ECHO_MILLISECONDS) giveUp(`it got another signal, ${signal}`);
  };

  const stopListening = (): void => SIGNALS.forEach((signal) => process.off(signal, onSignal));

  container.onClose(() => {
    if (signalledAt === undefined) stopListening();
  });
  for (const signal of SIGNALS) process.on(signal, onSignal);
}
