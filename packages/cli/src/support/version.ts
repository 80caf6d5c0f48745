import { createRequire } from 'node:module';

/** This package's version, which its siblings share. */
export const VERSION = (createRequire(import.meta.url)('../../package.json') as { version: string }).version;
