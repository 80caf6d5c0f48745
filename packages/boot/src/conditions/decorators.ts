import { composeDecorators, type Condition, Conditional, type Marker, refuse } from '@adzuki/core';
import { onMissingPackage, onPackage, onResource } from './installation.js';
import { type CloudPlatform, onCloudPlatform, onRuntime, type Runtime } from './platform.js';
import { onNotWebApplication, onWebApplication } from './web.js';

function conditional<Args extends unknown[]>(name: string, make: (...args: Args) => Condition) {
  return (...args: Args): Marker => {
    // Without brackets it is handed a class or a prototype, and the decorator that it returned would take their place.
    if (Object(args[0]) === args[0]) {
      refuse({
        code: 'invalid-decorator',
        message: `@${name} needs a string in brackets.`,
        cure: `Write @${name}('...').`,
      });
    }
    return Conditional(make(...args));
  };
}

/** Active if the package is installed, at a version in the range. */
export const ConditionalOnPackage: (name: string, range?: string) => Marker = conditional(
  'ConditionalOnPackage',
  onPackage,
);

/** Active if the package is not installed, or at a version outside the range. */
export const ConditionalOnMissingPackage: (name: string, range?: string) => Marker = conditional(
  'ConditionalOnMissingPackage',
  onMissingPackage,
);

/** Active if every file or folder exists. A relative path starts at the app's root. */
export const ConditionalOnResource: (...paths: [string, ...string[]]) => Marker = conditional(
  'ConditionalOnResource',
  onResource,
);

/** Active on this runtime, at a version in the range. */
export const ConditionalOnRuntime: (runtime: Runtime, range?: string) => Marker = conditional(
  'ConditionalOnRuntime',
  onRuntime,
);

/** Active on this cloud platform. */
export const ConditionalOnCloudPlatform: (platform: CloudPlatform) => Marker = conditional(
  'ConditionalOnCloudPlatform',
  onCloudPlatform,
);

/** Active if a bean provides `WebApplication`. Its brackets are optional. */
export const ConditionalOnWebApplication: Marker & (() => Marker) = composeDecorators(Conditional(onWebApplication()));

/** Active if no bean provides `WebApplication`. Its brackets are optional. */
export const ConditionalOnNotWebApplication: Marker & (() => Marker) = composeDecorators(
  Conditional(onNotWebApplication()),
);
