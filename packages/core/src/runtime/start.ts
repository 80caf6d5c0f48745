import type { Problem } from '../types/problem.js';
import { Build } from './build.js';
import { timedOut } from './failures.js';
import type { Home } from './home.js';
import { assertOpen, failure, pursue } from './lookup.js';

/** Builds the eager singletons, independent ones side by side. If one fails, it disposes all that was built. */
export async function start(home: Home): Promise<void> {
  assertOpen(home, undefined, 'start');
  const { lifetime, options } = home;
  const eager = home.blueprint.graph.linked.filter((bean) => bean.eager);
  const lookup = new Build(undefined, eager, home, undefined, lifetime, undefined, false);
  const late: Problem[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;

  const rollBack = await new Promise<readonly Problem[]>((resolve) => {
    // Closing in the same tick as the failure keeps anything more from being built.
    const builder = pursue(lookup, undefined, () => resolve(lookup.state === 'failed' ? lifetime.close() : []));
    if (options.startTimeout === undefined || lookup.state === 'done') return;
    timer = setTimeout(() => {
      if (lifetime.pending.size > 0 || !lookup.settled) {
        const pending = new Set(
          lifetime.pending.size > 0
            ? lifetime.pending.values()
            : lookup.awaited!.filter((build) => !build.settled).map((build) => build.slot!.bean.name),
        );
        late.push(timedOut(options.startTimeout!, [...pending]));
      }
      builder.fail(lookup, []);
      lifetime.stopWaiting();
    }, options.startTimeout);
  });
  clearTimeout(timer);
  if (lookup.state === 'failed') throw failure(home, [...lookup.problems, ...late, ...rollBack], 'start');
}
