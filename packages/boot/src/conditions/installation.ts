import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Condition, condition, type ConditionContext, type Outcome } from '@adzuki/core';
import { isPackageName } from '../discovery/packages.js';
import { isText } from '../problems.js';
import { hostOf, refuse } from './host.js';
import { checkRange, matchVersion } from './versions.js';

function lookFor(asker: string, name: string, range: string | undefined, context: ConditionContext): Outcome {
  if (!isPackageName(name)) refuse(asker, name, "the name of a package, without a subpath, such as 'pg'");
  checkRange(asker, range);
  const version = hostOf(context).versionOf(name);
  const cure = `install ${range === undefined ? name : `${name}@${range}`}`;
  if (version === undefined) return { matched: false, message: `package ${name} is not installed`, cure };
  return matchVersion(`package ${name} is installed at ${version}`, version, range, cure);
}

/** Holds when the app, or a starter that declares the package, can import a version in the range. It is not loaded. */
export function onPackage(name: string, range?: string): Condition {
  return condition('onPackage', (context) => lookFor('onPackage', name, range, context));
}

/** Holds when {@link onPackage} does not. */
export function onMissingPackage(name: string, range?: string): Condition {
  return condition('onMissingPackage', (context) => {
    const { matched, message } = lookFor('onMissingPackage', name, range, context);
    return { matched: !matched, message, cure: `remove the package ${name}` };
  });
}

/** Holds when every file or folder exists. A relative path starts at the app's root. */
export function onResource(...paths: [string, ...string[]]): Condition {
  return condition('onResource', (context) => {
    if (paths.length === 0 || !paths.every(isText)) {
      refuse(
        'onResource',
        paths.find((path): boolean => !isText(path)),
        'one path or more',
      );
    }
    const { root } = hostOf(context);
    const missing = paths.find((path) => !existsSync(resolve(root, path)));
    if (missing === undefined) return { matched: true, message: `found ${paths.join(', ')}` };
    return { matched: false, message: `${missing} does not exist`, cure: `create ${missing}` };
  });
}
