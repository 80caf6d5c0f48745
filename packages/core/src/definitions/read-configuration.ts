import { problemsOf } from '../model/errors/adzuki-error.js';
import { ANYTHING, FLAG, LIST, NUMBER, OBJECT, presentList, type Rules, TEXT } from '../model/errors/option-rules.js';
import { labelOf } from '../model/key.js';
import type { Complain } from '../model/problem.js';
import { NONE, toArray } from '../model/values.js';
import { parseName } from '../settings/names.js';
import { propertySource, type PropertySource } from '../settings/source.js';
import type {
  AutoConfigurationOptions,
  BeanModifiers,
  ConfigurationContents,
  ConfigurationOptions,
  CustomizerOptions,
} from './definition.js';
import { type OwnKey, readConditions, readKeys } from './read-conditions.js';
import type { ConfigurationSpec, CustomizerSpec } from './spec.js';

export const CONFIGURATION_RULES: Rules = { name: TEXT, prefix: TEXT, defaults: OBJECT };
export const AUTO_CONFIGURATION_RULES: Rules = {
  name: TEXT,
  before: ANYTHING,
  after: ANYTHING,
  order: NUMBER,
  defaults: OBJECT,
};
export const CUSTOMIZER_RULES: Rules = { deps: LIST, replace: FLAG };

export type AnyConfigurationOptions = ConfigurationOptions & AutoConfigurationOptions & ConfigurationContents;

const noOwnKey: OwnKey = () => ({ doubt: 'it is not on a bean' });

/** The spec of a configuration without a class's methods. `className` names it if the options do not. */
export function readConfiguration(
  options: AnyConfigurationOptions,
  auto: boolean,
  className: string | undefined,
  complain: Complain,
): ConfigurationSpec {
  const name = options.name ?? (className || '(unnamed configuration)');
  return {
    kind: 'configuration',
    auto,
    name,
    naming: options.name ? 'explicit' : className ? 'class' : 'derived',
    prefix: options.prefix,
    defaults: options.defaults && readDefaults(options.defaults, name, complain),
    conditions: readConditions(options.conditions, name, noOwnKey, complain),
    imports: toArray(options.imports),
    beans: toArray(options.beans),
    methods: NONE,
    instance: undefined,
    component: false,
    before: presentList(options, 'before'),
    after: presentList(options, 'after'),
    order: options.order ?? 0,
  };
}

function readDefaults(
  values: NonNullable<ConfigurationOptions['defaults']>,
  owner: string,
  complain: Complain,
): PropertySource | undefined {
  try {
    const source = propertySource(`defaults of ${owner}`, values);
    // These are read before any configuration is known, so a default for one would silently do nothing.
    const reserved = source.entries.find(({ name }) =>
      /^adzuki(profiles|autoconfigure|config)/.test(parseName(name).flat),
    );
    if (!reserved) return source;
    const message = `${owner} gives a default for ${reserved.name}, which is read before any default.`;
    complain({ code: 'invalid-property', message, cure: "Leave it to the app's own settings." });
  } catch (thrown) {
    problemsOf(thrown, (message) => ({ code: 'invalid-property', message })).forEach(complain);
  }
  return undefined;
}

export function readCustomizer(
  key: unknown,
  options: CustomizerOptions & Pick<BeanModifiers, 'order' | 'conditions'>,
  making: Pick<CustomizerSpec, 'use' | 'target' | 'deps' | 'name'>,
  complain: Complain,
): CustomizerSpec {
  const [target] = readKeys([key], `The key of the customizer ${making.name}`.trim(), complain);
  const name = making.name || `customizer of ${target === undefined ? 'nothing' : labelOf(target)}`;
  return {
    ...making,
    kind: 'customizer',
    name,
    key: target,
    replace: options.replace ?? false,
    order: options.order,
    conditions: readConditions(options.conditions, name, noOwnKey, complain),
  };
}
