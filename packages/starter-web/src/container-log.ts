import type { Logger } from '@adzuki/core';
import type { Logger as Pino } from 'pino';

/**
 * Writes the container's messages as lines of the pino log. No level hides one but `debug`, since a generated password
 * is among them. With `silent` there is no log to keep whole, and they go to the console.
 */
export function containerLog(pino: Pino): Logger {
  const write = (level: 'info' | 'warn' | 'error', message: string): void => {
    if (pino.level === 'silent') console[level](message);
    else pino.child({}, { level })[level](message);
  };
  return {
    debug: (message) => pino.debug(message),
    info: (message) => write('info', message),
    warn: (message) => write('warn', message),
    error: (message) => write('error', message),
  };
}
