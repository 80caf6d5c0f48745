import { readClass, readClassBean } from '../decorators/read-class.js';
import { parameterDeps } from '../decorators/read-injection.js';
import { lineageOf, recordOf } from '../decorators/record.js';
import { type BeanModifiers, type BeanOptions, type Definition, SUPPLIED } from '../definitions/definition.js';
import { isTellingType, labelOf, tagOf, toKey } from '../definitions/key.js';
import { BEAN_RULES, MODIFIER_RULES, readBean } from '../definitions/read-bean.js';
import {
  type AnyConfigurationOptions,
  AUTO_CONFIGURATION_RULES,
  CONFIGURATION_RULES,
  CUSTOMIZER_RULES,
  readConfiguration,
  readCustomizer,
} from '../definitions/read-configuration.js';
import type { BeanSpec, Callable, Spec } from '../definitions/spec.js';
import { ANYTHING, checkOptions, LIST, NUMBER, type Rules } from '../errors/option-rules.js';
import { kindOf, listOf } from '../errors/wording.js';
import { isObject, NONE, toArray } from '../support/values.js';
import type { Class } from '../types/keys.js';
import type { Complain } from '../types/problem.js';

/** One class or plain definition. */
export type Single = Class | Definition;

const USES = ['useClass', 'useFactory', 'useValue'] as const;
const MADE_RULES: Rules = { ...BEAN_RULES, ...MODIFIER_RULES, useClass: ANYTHING, useFactory: ANYTHING };
const { provides, name, qualifiedOnly, standalone, metadata } = BEAN_RULES as Required<
  Record<keyof BeanOptions, Rules[string]>
>;
const VALUE_RULES: Rules = {
  provides,
  name,
  qualifiedOnly,
  standalone,
  metadata,
  ...MODIFIER_RULES,
  useValue: ANYTHING,
};
const CONTENT_RULES: Rules = { conditions: LIST, imports: LIST, beans: LIST };
const PLAIN_CONFIGURATION_RULES: Rules = { ...CONFIGURATION_RULES, ...CONTENT_RULES };
const PLAIN_AUTO_CONFIGURATION_RULES: Rules = { ...AUTO_CONFIGURATION_RULES, ...CONTENT_RULES };
const PLAIN_CUSTOMIZER_RULES: Rules = { ...CUSTOMIZER_RULES, order: NUMBER, conditions: LIST };

/** What a value defines: a class by its own decorators, or a plain definition. `undefined` for anything else. */
export function sourceKind(value: unknown): Definition['~defines'] | undefined {
  if (typeof value !== 'function') return isObject(value) ? (value['~defines'] as Definition['~defines']) : undefined;
  const record = recordOf(value);
  if (record?.stereotype === 'AutoConfiguration') return 'auto-configuration';
  if (record?.stereotype) return record.stereotype === 'Configuration' ? 'configuration' : 'bean';
  // A condition with no stereotype is a slip. Counting the class gets it read, and reading it says so.
  return record?.imports ? 'configuration' : record?.modifiers && 'bean';
}

/** The classes and definitions in a list of sources, with arrays and module namespaces opened. */
export function openSources(
  sources: readonly unknown[],
  list: string,
  complain: Complain,
  found: Single[] = [],
): Single[] {
  sources.forEach((source, i) => {
    if (typeof source === 'function' ? source.prototype : sourceKind(source)) found.push(source as Single);
    else if (Array.isArray(source)) openSources(source, list, complain, found);
    else {
      const exports = isObject(source) && !isPlainBeanOptions(source) ? Object.values(source) : [];
      const defined = exports.filter(sourceKind);
      for (const value of defined) found.push(value as Single);
      if (defined.length === 0) complain(invalidSource(source, `Entry ${i + 1} of ${list}`));
    }
  });
  return found;
}

const isPlainBeanOptions = (value: object): boolean => USES.some((use) => use in value);

function invalidSource(source: unknown, place: string) {
  const cure =
    source === undefined
      ? 'Check the import: a wrong name or an import cycle gives undefined.'
      : isObject(source) && isPlainBeanOptions(source)
        ? 'Wrap it in bean(...).'
        : 'List a decorated class, a definition such as bean({ provides, useValue }), or a module that exports some.';
  const what = tagOf(source) === 'token' ? 'a token' : kindOf(source);
  return { code: 'invalid-source', message: `${place} is ${what}, which defines no bean.`, cure };
}

/** Checks a class or a plain definition other than a `select`, and gives its spec. */
export function readSource(source: Single, complain: Complain): Spec {
  if (typeof source === 'function') return readClass(source, complain);
  const kind = source['~defines'];
  const given = source['~options'];
  if (kind === 'bean') return readPlainBean(given, complain);
  if (kind === 'customizer') {
    const {
      key,
      customize,
      options: unchecked,
    } = given as { key: unknown; customize: Callable; options?: BeanOptions };
    const options = checkOptions(unchecked, PLAIN_CUSTOMIZER_RULES, 'customizer(...)', complain);
    const callable = requireFunction(customize, 'The function of customizer(...)', complain);
    const deps = options.deps ?? parameterDeps('a customizer', callable.length, undefined, NONE, 1);
    return readCustomizer(key, options, { use: 'factory', target: callable, name: callable.name, deps }, complain);
  }
  const auto = kind === 'auto-configuration';
  const label = `${auto ? 'autoConfiguration' : 'configuration'}(${nameIn(given) ?? '...'})`;
  const rules = auto ? PLAIN_AUTO_CONFIGURATION_RULES : PLAIN_CONFIGURATION_RULES;
  const options = checkOptions<AnyConfigurationOptions>(given, rules, label, complain);
  if (auto && !options.name) {
    complain({ code: 'invalid-option', message: `${label} has no name.`, cure: "Name it, such as 'acme.mail'." });
  }
  return readConfiguration(options, auto, undefined, complain);
}

function nameIn(options: unknown): string | undefined {
  return isObject(options) && typeof options.name === 'string' ? options.name : undefined;
}

function keyLabelIn(options: PlainBeanOptions | undefined): string | undefined {
  const key = toKey(options?.useClass ?? toArray(options?.provides)[0]);
  return key === undefined ? undefined : labelOf(key);
}

export function requireFunction(value: unknown, place: string, complain: Complain): Callable {
  if (typeof value === 'function') return value as Callable;
  complain({
    code: 'invalid-option',
    message: `${place} is ${kindOf(value)}.`,
    cure: 'Pass a function, and check its import.',
  });
  return () => undefined;
}

type PlainBeanOptions = BeanOptions & BeanModifiers & { [use in (typeof USES)[number]]?: unknown };

function readPlainBean(given: PlainBeanOptions, complain: Complain): BeanSpec {
  const uses = isObject(given) ? USES.filter((use) => use in given) : [];
  const use = uses[0];
  const owner = `bean(${nameIn(given) ?? keyLabelIn(given) ?? '...'})`;
  const options = checkOptions(
    given,
    use === 'useValue' && uses.length === 1 ? VALUE_RULES : MADE_RULES,
    owner,
    complain,
  );
  if (uses.length !== 1) {
    const message = `${owner} has ${use ? listOf(uses) : 'no way to be made'}.`;
    complain({ code: 'invalid-option', message, cure: 'Give exactly one of useClass, useFactory and useValue.' });
  }

  const target = use && options[use];
  if (use === 'useClass' && typeof toKey(target) === 'function') {
    const lineage = lineageOf(toKey(target) as Class);
    const scope = options.scope ?? (lineage[0].record?.options as BeanOptions | undefined)?.scope;
    return readClassBean(lineage, { ...options, scope, useFactory: undefined }, options, complain);
  }
  if (target === SUPPLIED) return readBean(options, options, { use: 'supplied', target, owner, deps: NONE }, complain);
  if (use === 'useFactory') {
    const factory = requireFunction(target, `The useFactory of ${owner}`, complain);
    const deps = options.deps ?? parameterDeps(`the factory of ${owner}`, factory.length, undefined);
    return readBean(options, options, { use: 'factory', target: factory, owner, deps }, complain);
  }
  if (use === 'useClass' || (use && target === undefined)) {
    const cure =
      use === 'useClass' ? 'Pass a class, and check its import.' : 'Check its import. For an empty value, use null.';
    complain({ code: 'invalid-option', message: `The ${use} of ${owner} is ${kindOf(target)}.`, cure });
  }
  const type: unknown =
    isObject(target) && !('provides' in options) ? Object.getPrototypeOf(target)?.constructor : undefined;
  return readBean(
    options,
    options,
    { use: 'value', target, owner, deps: NONE, type: isTellingType(type) ? type : undefined },
    complain,
  );
}

/** What a class or plain definition defines. */
export interface SourceInfo {
  readonly kind: Definition['~defines'];
  /** The name that was written for it; for a class without one, the class's name. */
  readonly name: string | undefined;
}

/** Tells what a value defines, or `undefined` if it is no decorated class or definition. For scanners and tools. */
export function describeSource(value: unknown): SourceInfo | undefined {
  const kind = sourceKind(value);
  if (!kind) return undefined;
  return {
    kind,
    name:
      typeof value === 'function'
        ? (nameIn(recordOf(value)!.options) ?? value.name)
        : nameIn((value as Definition)['~options']),
  };
}
