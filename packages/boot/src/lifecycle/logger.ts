import { type Container, Logger } from '@adzuki/core';

/** The container's logger. The app's own bean for that key may be out of reach, and a log line must fail no start. */
export function loggerOf(container: Container): Logger {
  try {
    return container.get(Logger);
  } catch {
    return console;
  }
}
