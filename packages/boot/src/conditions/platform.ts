import { type Condition, condition, refuse } from '@adzuki/core';
import { withArguments } from '@adzuki/core/internal';
import { refuseArgument } from './arguments.js';
import { type Deployment, deploymentOf } from './deployment.js';
import { checkRange, matchVersion } from './versions.js';

/** A JavaScript runtime that {@link onRuntime} can tell. */
export type Runtime = 'node' | 'bun' | 'deno';

// Node is last: the others claim a Node version too.
const RUNTIMES: readonly Runtime[] = ['bun', 'deno', 'node'];

/** Holds when the app runs on this runtime, at a version in the range. */
export function onRuntime(runtime: Runtime, range?: string): Condition {
  const made = condition('onRuntime', () => {
    if (!RUNTIMES.includes(runtime)) refuseArgument('onRuntime', runtime, `one of ${RUNTIMES.join(', ')}`);
    checkRange('onRuntime', range);
    const actual = RUNTIMES.find((name) => process.versions[name])!;
    const version = process.versions[actual]!;
    const message = `the runtime is ${actual} ${version}`;
    const cure = `run on ${runtime}${range === undefined ? '' : ` ${range}`}`;
    return actual === runtime ? matchVersion(message, version, range, cure) : { matched: false, message, cure };
  });
  return withArguments('onRuntime', arguments, 2, made);
}

/** A platform that {@link onCloudPlatform} can tell. */
export type CloudPlatform =
  'aws-ecs' | 'aws-lambda' | 'azure-app-service' | 'cloud-foundry' | 'cloud-run' | 'heroku' | 'kubernetes' | 'nomad';

const SIGNS: Record<CloudPlatform, (env: Deployment['env']) => unknown> = {
  'aws-ecs': (env) => env.AWS_EXECUTION_ENV?.startsWith('AWS_ECS'),
  'aws-lambda': (env) => env.AWS_LAMBDA_FUNCTION_NAME,
  'azure-app-service': (env) => env.WEBSITE_SITE_NAME && env.WEBSITE_INSTANCE_ID,
  'cloud-foundry': (env) => env.VCAP_APPLICATION || env.VCAP_SERVICES,
  'cloud-run': (env) => (env.K_SERVICE && env.K_REVISION) || env.CLOUD_RUN_JOB,
  heroku: (env) => env.DYNO,
  kubernetes: (env) => env.KUBERNETES_SERVICE_HOST && env.KUBERNETES_SERVICE_PORT,
  nomad: (env) => env.NOMAD_ALLOC_ID,
};
const PLATFORMS = Object.keys(SIGNS);
const FORCED = 'adzuki.cloud-platform';

/** Holds when the environment variables are this platform's, or the property `adzuki.cloud-platform` names it. */
export function onCloudPlatform(platform: CloudPlatform): Condition {
  const made = condition('onCloudPlatform', (context) => {
    if (!PLATFORMS.includes(platform)) refuseArgument('onCloudPlatform', platform, `one of ${PLATFORMS.join(', ')}`);
    const cure = `set ${FORCED} to ${platform}`;
    const forced = context.environment.get(FORCED, { default: '' }).trim().toLowerCase();
    if (forced === '') {
      const matched = Boolean(SIGNS[platform](deploymentOf(context).env));
      return { matched, message: `the environment variables of ${platform} are ${matched ? 'set' : 'not set'}`, cure };
    }
    if (forced !== 'none' && !PLATFORMS.includes(forced)) {
      const message = `The property ${FORCED} names no known platform.`;
      refuse({ code: 'invalid-property', message, cure: `Set it to none, or to one of ${PLATFORMS.join(', ')}.` });
    }
    return { matched: forced === platform, message: `property ${FORCED} is ${forced}`, cure };
  });
  return withArguments('onCloudPlatform', arguments, 1, made);
}
