import type { Adapter } from './adapter.js';

export interface Library {
  readonly role: 'ours' | 'variant' | 'peer' | 'floor';
  /** What an app imports. Unset where another entry measures the same packages. */
  readonly packages?: readonly string[];
  readonly singletonsOnly?: boolean;
  /** Loaded on demand, so that a process holds one library alone. */
  load(): Promise<Adapter>;
}

export const LIBRARIES: Readonly<Record<string, Library>> = {
  Adzuki: {
    role: 'ours',
    packages: ['@adzuki/core'],
    load: async () => (await import('./libraries/adzuki.js')).createAdapter({ generateCode: true }),
  },
  'Adzuki, no generated code': {
    role: 'variant',
    load: async () => (await import('./libraries/adzuki.js')).createAdapter({ generateCode: false }),
  },
  InferDI: {
    role: 'peer',
    packages: ['@inferdi/inferdi'],
    load: async () => (await import('./libraries/inferdi.js')).createAdapter({ strict: true }),
  },
  'InferDI, strict false': {
    role: 'peer',
    load: async () => (await import('./libraries/inferdi.js')).createAdapter({ strict: false }),
  },
  ditox: { role: 'peer', packages: ['ditox'], load: async () => (await import('./libraries/ditox.js')).adapter },
  inversify: {
    role: 'peer',
    packages: ['inversify'],
    load: async () => (await import('./libraries/inversify.js')).createAdapter({ jitless: true }),
  },
  'inversify, jitless false': {
    role: 'peer',
    load: async () => (await import('./libraries/inversify.js')).createAdapter({ jitless: false }),
  },
  tsyringe: {
    role: 'peer',
    packages: ['reflect-metadata/lite', 'tsyringe'],
    load: async () => (await import('./libraries/tsyringe.js')).adapter,
  },
  awilix: { role: 'peer', packages: ['awilix'], load: async () => (await import('./libraries/awilix.js')).adapter },
  NestJS: {
    role: 'peer',
    packages: ['@nestjs/common', '@nestjs/core'],
    singletonsOnly: true,
    load: async () => (await import('./libraries/nest.js')).adapter,
  },
  'By hand': { role: 'floor', load: async () => (await import('./libraries/by-hand.js')).adapter },
};
