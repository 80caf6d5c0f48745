import { type Container, formatReport, type Logger, type Plan, planContainer } from '@adzuki/core';
import { locateApp } from './app/app.js';
import type { AppOptions } from './app/options.js';
import { callerOf } from './app/root.js';
import { AppLog } from './lifecycle/app-log.js';
import { type Build, InterruptibleStart } from './lifecycle/interruptible-start.js';
import { startLifecycle } from './lifecycle/start.js';
import { Watchdog } from './lifecycle/watchdog.js';
import { prepareAt } from './prepare.js';
import { requireSoundPlan } from './sound-plan.js';

/**
 * Starts an app: loads its settings, finds its defaults, builds its singletons and starts its `Lifecycle` beans. If it
 * rejects, whatever was started has been stopped and disposed. SIGINT and SIGTERM close the app and end the process;
 * if one comes during the start, the promise never settles.
 */
export async function run(app: AppOptions = {}): Promise<Container> {
  const caller = callerOf(run);
  const root = locateApp(app, caller);
  const log = new AppLog(app.parent);
  const logger = app.logger ?? log;
  const makePlan = async (): Promise<Plan> => {
    const plan = planContainer({ ...(await prepareAt(root, app, caller)), logger });
    printReportIfAsked(plan, root, logger);
    await requireSoundPlan(plan, { ...app, root });
    return plan;
  };
  const watchdog = new Watchdog(log, logger, app.shutdownTimeout ?? 30_000);
  const build: Build = (plan, beforeBuilding) =>
    log.startContainer(plan, (unbuilt) => {
      watchdog.watch(unbuilt);
      beforeBuilding?.(unbuilt);
    });
  if (app.signals !== false) return new InterruptibleStart(makePlan, build, watchdog, logger).outcome();
  return watchdog.watchStart(async () => {
    const container = await build(await makePlan());
    await startLifecycle(container);
    return container;
  });
}

/** Before the start, because the report is wanted most when the start fails. */
function printReportIfAsked(plan: Plan, root: string, logger: Logger): void {
  const { environment } = plan;
  if (!environment.get('adzuki.debug', { default: false })) return;
  const heading = [
    `Root: ${root}`,
    `Active profiles: ${environment.profiles.join(', ')}`,
    `Settings from: ${environment.sources.join(', ')}`,
  ];
  logger.info(`${heading.join('\n')}\n\n${formatReport(plan.report)}`);
}
