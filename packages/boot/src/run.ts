import { type Container, createContainer, formatReport, type Logger, type Plan, planContainer } from '@adzuki/core';
import { locateApp } from './app/app.js';
import type { AppOptions } from './app/options.js';
import { callerOf } from './app/root.js';
import { closeOnSignals } from './lifecycle/signals.js';
import { startLifecycle } from './lifecycle/start.js';
import { prepareAt } from './prepare.js';

/**
 * Starts an app: loads its settings, finds its defaults, builds its singletons and starts its `Lifecycle` beans. SIGINT
 * and SIGTERM then close it. If it rejects, whatever was started has been stopped and disposed.
 */
export async function run(app: AppOptions = {}): Promise<Container> {
  const caller = callerOf(run);
  const root = locateApp(app, caller);
  const plan = planContainer(await prepareAt(root, app, caller));
  printReportIfAsked(plan, root, app.logger ?? console);
  const container = await createContainer(plan);
  // Before any server listens, so that there is no moment when a signal would cut off a request.
  if (app.signals !== false) closeOnSignals(container, app.shutdownTimeout ?? 30_000);
  await startLifecycle(container);
  return container;
}

/** Before the start, because the report is wanted most when the start fails. */
function printReportIfAsked(plan: Plan, root: string, logger: Logger): void {
  const { environment } = plan;
  if (!environment.get('adzuki.debug', { default: false })) return;
  logger.info(`Root: ${root}\nSettings from: ${environment.sources.join(', ')}\n\n${formatReport(plan.report)}`);
}
