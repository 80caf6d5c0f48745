import type { Environment } from '../environment/environment.js';
import { problemsOf, SEE_CAUSE } from '../errors/adzuki-error.js';
import { sentence } from '../errors/wording.js';
import type { LinkedBean } from '../plan/link/linked-bean.js';
import { components, reachable } from '../support/graph.js';
import type { Problem } from '../types/problem.js';

// Some browsers and test sandboxes lack these. Defining them lets compiled `await using` work there too.
const symbols = Symbol as { dispose?: symbol; asyncDispose?: symbol };
export const DISPOSE = (symbols.dispose ??= Symbol.for('Symbol.dispose'));
export const ASYNC_DISPOSE: typeof Symbol.asyncDispose = (symbols.asyncDispose ??=
  Symbol.for('Symbol.asyncDispose')) as never;

export type Step = (instance: unknown) => unknown;

/** What disposing one instance takes. */
export interface Disposal {
  readonly bean: LinkedBean;
  readonly instance: unknown;
  readonly steps: readonly Step[];
  /** Lets the instance be owned again, as when a pool hands it out anew. */
  release(): void;
}

export function disposeMethodOf(instance: unknown): unknown {
  const holder = instance as Record<symbol, unknown> | null;
  return holder?.[ASYNC_DISPOSE] ?? holder?.[DISPOSE];
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function';
}

/** Disposes from last to first, one at a time, and goes on past errors. */
export async function disposeAll(
  disposals: readonly Disposal[],
  environment: Environment,
  call: (hook: () => unknown) => unknown,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const disposal of disposals.toReversed()) {
    const { bean, instance, steps } = disposal;
    for (const step of steps) {
      try {
        const result = call(() => step(instance));
        if (result !== instance && isThenable(result)) await result;
      } catch (thrown) {
        const describe = (message: string): Problem => ({
          code: 'dispose-failed',
          message: `Disposing ${bean.title} failed: ${sentence(environment.redact(message))}`,
          path: [bean.name],
          cure: SEE_CAUSE,
        });
        problems.push(...problemsOf(thrown, describe));
      }
    }
    disposal.release();
  }
  return problems;
}

/**
 * Puts each bean after what it depends on. The order of creation does that already, except for providers: a bean
 * that a provider fetches is made after its holder, yet must outlive it.
 */
export function dependenciesFirst(disposals: readonly Disposal[], singletons: boolean): readonly Disposal[] {
  if (disposals.length < 2) return disposals;
  const edgesOf = singletons
    ? usedBy
    : (bean: LinkedBean) => usedBy(bean).flatMap((each) => (each.scope === 'singleton' ? scopedBehind(each) : each));
  const ranks = new Map<LinkedBean, number>();
  for (const [rank, group] of components(
    disposals.map(({ bean }) => bean),
    edgesOf,
  ).entries()) {
    for (const bean of group) ranks.set(bean, rank);
  }
  return disposals.toSorted((a, b) => ranks.get(a.bean)! - ranks.get(b.bean)!);
}

const usedBy = (bean: LinkedBean): LinkedBean[] => [...bean.needs, ...bean.reaches];
const scopedBeans = new WeakMap<LinkedBean, LinkedBean[]>();

/** The request's beans that a singleton reaches through providers. Kept, so that no request walks the singletons. */
function scopedBehind(singleton: LinkedBean): LinkedBean[] {
  let beans = scopedBeans.get(singleton);
  if (!beans)
    scopedBeans.set(singleton, (beans = [...reachable([singleton], usedBy)].filter((bean) => bean.needsScope)));
  return beans;
}
