import type { AutoConfigurationRef, Source } from '../definitions/definition.js';
import { ANYTHING, FLAG, LIST, type Rules, TEXTS, withMethods } from '../model/errors/option-rules.js';
import type { Dep, Token } from '../model/key-types.js';
import type { EnvironmentOptions } from '../settings/layered-environment.js';

/** An auto-configuration, or a module that exports some, with what discovery knows of it. */
export interface DiscoveredAutoConfiguration {
  readonly autoConfiguration: Source;
  /** The package that ships it, for reports. */
  readonly package?: string;
  /** Stands in for the class's name, which a minifier changes. */
  readonly name?: string;
  /** The package's version and who brings it, such as "1.2.0, a dependency of shop". */
  readonly '~origin'?: string;
}

/** The options that decide which beans there are. */
export interface PlanOptions extends EnvironmentOptions {
  /** The app's own classes, definitions and modules. An auto-configuration among them is treated as one. */
  readonly beans?: readonly Source[];
  /** Libraries' defaults. The order of this list never matters. */
  readonly autoConfigurations?: readonly (Source | DiscoveredAutoConfiguration)[];
  /** Auto-configurations to leave out, besides those in the property `adzuki.autoconfigure.exclude`. */
  readonly exclude?: readonly AutoConfigurationRef[];
  /** Beans that take the place of all others of the keys that they provide, or of the one that they name. */
  readonly overrides?: readonly Source[];
  /** Checks and builds only these and what they need. Conditions are still decided over all beans. */
  readonly only?: readonly Dep[];
  /** Pairs of a token and a value that is known before planning. Conditions read one with `fact`, and beans may depend on it. */
  readonly facts?: readonly (readonly [Token, unknown])[];
}

export const OPTION_RULES: Rules = {
  beans: LIST,
  autoConfigurations: LIST,
  exclude: LIST,
  properties: ANYTHING,
  profiles: TEXTS,
  overrides: LIST,
  only: LIST,
  facts: ['an array of pairs', (value) => Array.isArray(value) && value.every(Array.isArray)],
  parent: ['a started container', withMethods('createScope', 'getAsync')[1]],
  logger: withMethods('debug', 'info', 'warn', 'error'),
  startTimeout: [
    'a number of milliseconds, from 1 to 2147483647, or Infinity',
    (value) => value === Infinity || (typeof value === 'number' && value >= 1 && value < 2 ** 31),
  ],
  asyncContext: withMethods('run', 'getStore'),
  generateCode: FLAG,
};
