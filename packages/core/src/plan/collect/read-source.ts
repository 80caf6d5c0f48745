import { writtenClassOf } from '../../decorators/lineage.js';
import { readClassBean } from '../../decorators/read-class-bean.js';
import { readClass } from '../../decorators/read-class.js';
import { parameterDeps } from '../../decorators/read-injection.js';
import { decorations } from '../../decorators/record.js';
import { type BeanModifiers, type BeanOptions, type DefinitionForm, SUPPLIED } from '../../definitions/definition.js';
import { BEAN_RULES, MODIFIER_RULES, readBean } from '../../definitions/read-bean.js';
import {
  type AnyConfigurationOptions,
  AUTO_CONFIGURATION_RULES,
  CONFIGURATION_RULES,
  CUSTOMIZER_RULES,
  readConfiguration,
  readCustomizer,
} from '../../definitions/read-configuration.js';
import { INTERCEPTOR_RULES, readInterceptor } from '../../definitions/read-interceptor.js';
import type { BeanSpec, Spec } from '../../definitions/spec.js';
import { ANYTHING, checkOptions, LIST, NUMBER, type Rules } from '../../model/errors/option-rules.js';
import { kindOf, listOf } from '../../model/errors/wording.js';
import type { Class, Key } from '../../model/key-types.js';
import { isTellingType, labelOf, toKey } from '../../model/key.js';
import type { Complain, Problem } from '../../model/problem.js';
import { type Callable, isObject, NONE, toArray } from '../../model/values.js';
import { nameIn, type Single, USES } from './sources.js';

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
const PLAIN_INTERCEPTOR_RULES: Rules = { ...INTERCEPTOR_RULES, order: NUMBER, conditions: LIST, replaces: ANYTHING };
const ALIAS_RULES: Rules = { name, qualifiedOnly, ...MODIFIER_RULES };

/** A source's spec, and what is wrong with its definition. */
export interface ReadSource {
  readonly spec: Spec;
  readonly faults: readonly Problem[];
}

/** The components that were read without a fault, for the next container: a test suite makes many from the same classes. */
let components = { read: new WeakMap<Single, ReadSource>(), asOf: 0 };

/** Reads the sources of one plan. */
export class SourceReader {
  // Collecting starts over after each round of selections, and knows a selection's owner by its spec.
  private readonly configurations = new Map<Single, ReadSource>();

  constructor() {
    if (components.asOf !== decorations.count) components = { read: new WeakMap(), asOf: decorations.count };
  }

  read(source: Single): ReadSource {
    const known = components.read.get(source) ?? this.configurations.get(source);
    if (known) return known;
    const faults: Problem[] = [];
    const read = { spec: readSource(source, (problem) => faults.push(problem)), faults };
    if (read.spec.kind === 'configuration') this.configurations.set(source, read);
    else if (typeof source === 'function' && faults.length === 0) components.read.set(source, read);
    return read;
  }
}

/** Checks a class or a plain definition other than a `select`, and gives its spec. */
export function readSource(source: Single, complain: Complain): Spec {
  if (typeof source === 'function') return readClass(source, complain);
  const fault = (source as DefinitionForm)['~fault'];
  if (fault) complain(fault);
  const kind = source['~defines'];
  const given = source['~options'];
  const role = (source as DefinitionForm)['~role'];
  if (role) return (role === 'alias' ? readAlias : readPlainInterceptor)(given as RoleArguments, complain);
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

/** What `alias` or `interceptor` was called with. */
interface RoleArguments {
  readonly key: Key;
  readonly target: unknown;
  readonly options?: BeanOptions & BeanModifiers;
}

function readPlainInterceptor(given: RoleArguments, complain: Complain): BeanSpec {
  const owner = 'interceptor(...)';
  const options = checkOptions(given.options, PLAIN_INTERCEPTOR_RULES, owner, complain);
  const target = requireFunction(given.target, `The function of ${owner}`, complain);
  const deps = options.deps ?? parameterDeps('an interceptor', target.length, undefined, NONE, 1);
  return readInterceptor(given.key, options, options, { use: 'factory', target, owner, deps }, complain);
}

/** An alias is a factory that only lends. It takes its target's scope when it is linked. */
function readAlias({ key, target, options: unchecked }: RoleArguments, complain: Complain): BeanSpec {
  const owner = 'alias(...)';
  const options = checkOptions(unchecked, ALIAS_RULES, owner, complain);
  const targetKey = toKey(target);
  const methodName = [targetKey ?? nameIn(target), toKey(key)].map((each) => labelOf(each ?? '...')).join(' as ');
  const making = {
    use: 'factory',
    target: (instance: unknown) => instance,
    owner,
    methodName,
    deps: [target],
  } as const;
  const spec = readBean({ ...options, provides: key, scope: 'transient' }, options, making, complain);
  return { ...spec, role: 'alias', redirectsTo: toArray(targetKey) };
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
    const written = writtenClassOf(toKey(target) as Class);
    const scope = options.scope ?? (written.marks.options as BeanOptions | undefined)?.scope;
    return readClassBean(written, { ...options, scope, useFactory: undefined }, options, complain);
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
