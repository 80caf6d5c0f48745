import type { Wire } from './graph.js';

export interface Library {
  readonly role: 'ours' | 'variant' | 'peer' | 'floor';
  /** What an app imports. Unset where another entry measures the same packages. */
  readonly packages?: readonly string[];
  readonly singletonsOnly?: boolean;
  /** Loaded on demand, so that a process holds one library alone. */
  load(): Promise<Wire<unknown>>;
}

export const LIBRARIES: Readonly<Record<string, Library>> = {
  Adzuki: {
    role: 'ours',
    packages: ['@adzuki/core'],
    load: async () => (await import('./libraries/adzuki.js')).wire(true),
  },
  'Adzuki, no generated code': {
    role: 'variant',
    load: async () => (await import('./libraries/adzuki.js')).wire(false),
  },
  inversify: {
    role: 'peer',
    packages: ['inversify'],
    load: async () => (await import('./libraries/inversify.js')).wire(true),
  },
  'inversify, jitless false': {
    role: 'peer',
    load: async () => (await import('./libraries/inversify.js')).wire(false),
  },
  tsyringe: {
    role: 'peer',
    packages: ['reflect-metadata/lite', 'tsyringe'],
    load: async () => (await import('./libraries/tsyringe.js')).wire,
  },
  awilix: { role: 'peer', packages: ['awilix'], load: async () => (await import('./libraries/awilix.js')).wire },
  NestJS: {
    role: 'peer',
    packages: ['@nestjs/common', '@nestjs/core'],
    singletonsOnly: true,
    load: async () => (await import('./libraries/nest.js')).wire,
  },
  'By hand': { role: 'floor', load: async () => (await import('./libraries/by-hand.js')).wire },
};
