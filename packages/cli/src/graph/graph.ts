import type { BeanReport } from '@adzuki/core';

/** The data behind every format of `adzuki graph`. The page reads it too, so this file needs nothing of Node's. */
export interface Graph {
  readonly profiles: readonly string[];
  readonly beans: readonly (BeanReport & { readonly explanation: string })[];
  readonly edges: readonly Edge[];
}

/** Its ends are indexes in `beans`, since names may repeat. */
export interface Edge {
  readonly from: number;
  readonly to: number;
  /** `to` is injected, or intercepts `from`, or is reached through a provider or a factory, or is active where `from` is not. */
  readonly kind: 'needs' | 'interceptor' | 'provider' | 'factory' | 'yields';
}
