import { isObject } from '@adzuki/core/internal';

export const SHUTDOWN_HOOKS = ['onModuleDestroy', 'beforeApplicationShutdown', 'onApplicationShutdown'] as const;
const HOOKS = ['onModuleInit', 'onApplicationBootstrap', ...SHUTDOWN_HOOKS] as const;

export type Hook = (typeof HOOKS)[number];
export type Hooked = Partial<Record<Hook, (signal?: string) => unknown>>;

export const isHook = (name: unknown): name is Hook => HOOKS.includes(name as Hook);

export const hasHooks = (instance: unknown): instance is Hooked =>
  isObject(instance) && HOOKS.some((hook) => typeof (instance as Hooked)[hook] === 'function');
