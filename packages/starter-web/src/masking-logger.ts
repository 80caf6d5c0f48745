import type { Environment } from '@adzuki/core';
import { type Logger, type LoggerOptions, pino } from 'pino';
import { maskCredentials } from './mask-credentials.js';

/** The mask is no part of the options, so that no change to them can lose it. */
export function maskingLogger(options: LoggerOptions, environment: Environment): Logger {
  // The mask comes first: the options' own hook may copy the line elsewhere, or give something other than JSON.
  const ownHook = options.hooks?.streamWrite ?? ((line: string): string => line);
  const streamWrite = (line: string): string => ownHook(maskCredentials(line, environment));
  return pino<never>({ ...options, hooks: { ...options.hooks, streamWrite } });
}
