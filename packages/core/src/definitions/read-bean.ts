import {
  ANYTHING,
  checkOptions,
  FLAG,
  LIST,
  NUMBER,
  OBJECT,
  oneOf,
  presentList,
  type Rule,
  type Rules,
  TEXT,
} from '../model/errors/option-rules.js';
import type { Class, Key } from '../model/key-types.js';
import { classNameOf, isTellingType, labelOf, superclassOf, withSuperclasses } from '../model/key.js';
import { methodOf } from '../model/members.js';
import type { Complain } from '../model/problem.js';
import { isObject, isRecord, NONE, toArray } from '../model/values.js';
import { type AnnotationUse, useOf } from './annotation.js';
import type { BeanModifiers, BeanOptions } from './definition.js';
import { type OwnKey, readConditions, readKeys } from './read-conditions.js';
import type { BeanSpec, ClassHooks, FieldSpec, MethodAnnotation } from './spec.js';

const HOOK: Rule = [
  "a method's name, a function or false",
  (value) => value === false || /^(string|symbol|function)$/.test(typeof value),
];

export const BEAN_RULES: Rules = {
  provides: ANYTHING,
  deps: LIST,
  name: TEXT,
  scope: oneOf('singleton', 'transient', 'request'),
  lazy: FLAG,
  dependsOn: ANYTHING,
  qualifiedOnly: FLAG,
  standalone: FLAG,
  init: HOOK,
  destroy: HOOK,
  annotations: [
    'an object such as { charge: Retry({ times: 3 }) }',
    (value) => isRecord(value) && Object.values(value).flat().every(useOf),
  ],
  metadata: OBJECT,
};

export const MODIFIER_RULES: Rules = {
  primary: FLAG,
  fallback: ['true, false or { warn }', (value) => typeof value === 'boolean' || isObject(value)],
  order: NUMBER,
  replaces: ANYTHING,
  conditions: LIST,
};

/** How a bean is made, as its class, method or plain options tell. */
export interface Making {
  readonly use: BeanSpec['use'];
  readonly target: unknown;
  /** Names the definition in messages, and starts a sentence. */
  readonly owner: string;
  readonly type?: Class | undefined;
  /** The class that was written, where a decorator has put `type` in its place. */
  readonly written?: Class;
  /** `type` is known to extend nothing. */
  readonly isRootClass?: boolean;
  readonly methodName?: string;
  readonly returnType?: unknown;
  readonly deps: readonly unknown[];
  readonly fields?: readonly FieldSpec[];
  readonly hooks?: ClassHooks | undefined;
}

const smallFirstLetter = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);

/** Joins checked options and a way of making into a bean's spec. */
export function readBean(options: BeanOptions, modifiers: BeanModifiers, making: Making, complain: Complain): BeanSpec {
  const { owner, type, written = type, methodName, isRootClass = false } = making;
  const listed = presentList(options, 'provides');
  const isListed = listed.length > 0;
  const declared = isListed ? readKeys(listed, `A key that ${owner} provides`, complain) : impliedKeys(making);
  const direct = type && isListed ? [type, ...declared] : declared;
  const keys = isRootClass && !isListed ? direct : withSuperclasses(direct);
  if (keys.length === 0 && !isListed && options.name === undefined) complain(noKey(making));

  const className = written && classNameOf(written);
  const namesake = className ? written : declared[0];
  const label = className ?? (namesake === undefined ? 'unnamed' : labelOf(namesake));
  const { fallback = false, conditions } = modifiers;
  return {
    kind: 'bean',
    name: options.name ?? methodName ?? smallFirstLetter(label),
    naming: options.name ? 'explicit' : !methodName && typeof namesake === 'function' ? 'class' : 'derived',
    declared,
    keys,
    use: making.use,
    target: making.target,
    type,
    isRootClass,
    methodName,
    deps: making.deps,
    fields: making.fields ?? NONE,
    hooks: making.hooks,
    annotations: options.annotations ? readAnnotations(options.annotations) : NONE,
    dependsOn: presentList(options, 'dependsOn'),
    scope: options.scope ?? 'singleton',
    lazy: options.lazy ?? false,
    qualifiedOnly: options.qualifiedOnly ?? false,
    standalone: options.standalone ?? false,
    primary: modifiers.primary ?? false,
    fallback: fallback !== false,
    warn: isObject(fallback)
      ? checkOptions(fallback, { warn: TEXT }, `the fallback ${owner}`, complain).warn
      : undefined,
    order: modifiers.order,
    replaces:
      'replaces' in modifiers ? readKeys([modifiers.replaces], `What ${owner} replaces`, complain)[0] : undefined,
    conditions: conditions
      ? readConditions(conditions, owner, ownKeyAmong(declared, isListed ? undefined : written), complain)
      : NONE,
    init: options.init,
    destroy: options.destroy,
    metadata: options.metadata,
  };
}

function readAnnotations(byMethod: object): MethodAnnotation[] {
  return Object.entries(byMethod).flatMap(([name, given]) =>
    toArray<unknown>(given).map((each) => publicMethodAnnotation(name, useOf(each)!)),
  );
}

export function publicMethodAnnotation(name: string, use: AnnotationUse): MethodAnnotation {
  return { name, member: name, get: (instance) => methodOf(instance, name), use };
}

function impliedKeys({ type, returnType }: Making): readonly Key[] {
  if (type) return [type];
  return isTellingType(returnType) ? [returnType] : NONE;
}

/** `written` is the bean's class, where that stands for want of `provides`. */
function ownKeyAmong(declared: readonly Key[], written: Class | undefined): OwnKey {
  return () => {
    if (declared.length !== 1)
      return { doubt: declared.length ? 'the bean provides several' : "the bean's type is unknown" };
    if (!written) return { key: declared[0]! };
    const superclass = superclassOf(written);
    return superclass ? { doubt: `${labelOf(written)} or its superclass ${labelOf(superclass)}` } : { key: written };
  };
}

function noKey({ owner, methodName, returnType }: Making) {
  const why = !methodName
    ? 'it has no class to go by'
    : returnType === undefined
      ? 'no return type was emitted for it'
      : (returnType as Class).name === 'Promise'
        ? 'the type inside a promise is not emitted'
        : 'its return type is not a class';
  return {
    code: 'missing-provides',
    message: `${owner} provides no key: ${why}.`,
    cure: 'Add provides, with a class or a token. A bean that is only asked for by name needs a name instead.',
  };
}
