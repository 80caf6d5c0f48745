import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Condition, condition, type ConditionContext, type Outcome } from '@adzuki/core';
import { isText, withArguments } from '@adzuki/core/internal';
import { isPackageName } from '../discovery/packages.js';
import { refuseArgument } from './arguments.js';
import { deploymentOf } from './deployment.js';
import { checkRange, matchVersion } from './versions.js';

function lookFor(asker: string, name: string, range: string | undefined, context: ConditionContext): Outcome {
  if (!isPackageName(name)) refuseArgument(asker, name, "the name of a package, without a subpath, such as 'pg'");
  checkRange(asker, range);
  const version = deploymentOf(context).versionOf(name);
  const cure = `install ${range === undefined ? name : `${name}@${range}`}`;
  if (version === undefined) return { matched: false, message: `package ${name} is not installed`, cure };
  return matchVersion(`package ${name} is installed at ${version}`, version, range, cure);
}

/** Holds when the app, or a starter that declares the package, can import a version in the range. It is not loaded. */
export function onPackage(name: string, range?: string): Condition {
  const made = condition('onPackage', (context) => lookFor('onPackage', name, range, context));
  return withArguments('onPackage', arguments, 2, made);
}

/** Holds when {@link onPackage} does not. */
export function onMissingPackage(name: string, range?: string): Condition {
  const made = condition('onMissingPackage', (context) => {
    const { matched, message } = lookFor('onMissingPackage', name, range, context);
    return { matched: !matched, message, cure: `remove the package ${name}` };
  });
  return withArguments('onMissingPackage', arguments, 2, made);
}

/** Holds when every file or folder exists. A relative path starts at the app's root. */
export function onResource(...paths: [string, ...string[]]): Condition {
  return condition('onResource', (context) => {
    if (paths.length === 0 || !paths.every(isText)) {
      refuseArgument(
        'onResource',
        paths.find((path): boolean => !isText(path)),
        'one path or more',
      );
    }
    const { root } = deploymentOf(context);
    const missing = paths.find((path) => !existsSync(resolve(root, path)));
    if (missing === undefined) return { matched: true, message: `found ${paths.join(', ')}` };
    return { matched: false, message: `${missing} does not exist`, cure: `create ${missing}` };
  });
}
