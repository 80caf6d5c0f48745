// A copied method leads back to its class only if Adzuki decorated that very function. Otherwise only its text can tell.
import { lineageOf } from '../../decorators/lineage.js';
import { hasMemberDecorators, memberNames } from '../../decorators/record.js';
import type { BeanSpec } from '../../definitions/spec.js';
import type { Problem } from '../../model/problem.js';
import { NONE } from '../../model/values.js';
import type { BeanCandidate } from '../../plan/candidates.js';
import { titleOf } from '../../plan/titles.js';
import { functionAt } from './methods.js';

const DEFINED_METHODS = /(?<![.#\w$])[\w$]+(?=\s*\()/g;
const BEFORE_METHOD = ' \t\n{};';
const USED_FIELDS = /(?<=\bthis\.)[\w$]+/g;
/** `name =`, or `"name",` in the helper call that a compiler makes of a field. */
const ASSIGNED_FIELDS = /(?<![\w$])[\w$]+(?=\s*[?|]*=(?!=)|["'],)/g;

const textOf = (code: Function): string => Function.prototype.toString.call(code);
const namesIn = (text: string, pattern: RegExp): readonly string[] => text.match(pattern) ?? NONE;

interface CopiedMethod {
  readonly name: string;
  readonly text: string;
}

/** Nearly every method passes this, which spares reading its own text. */
function plainlyDefines(body: string, name: string): boolean {
  const head = `${name}(`;
  for (let at = body.indexOf(head); at >= 0; at = body.indexOf(head, at + 1))
    if (BEFORE_METHOD.includes(body[at - 1]!)) return true;
  return false;
}

/** The methods that a class has, though its body does not define them. */
function copiedMethodsOf(type: Function): readonly CopiedMethod[] {
  const body = textOf(type);
  if (!body.startsWith('class')) return NONE;
  const prototype = type.prototype as object;
  const doubtful = Object.getOwnPropertyNames(prototype).filter(
    (name) => name !== 'constructor' && !plainlyDefines(body, name),
  );
  if (doubtful.length === 0) return NONE;
  return doubtful.flatMap((name) => {
    const method = functionAt(prototype, name);
    if (!method) return [];
    const text = textOf(method);
    return body.includes(text) || namesIn(body, DEFINED_METHODS).includes(name) ? [] : { name, text };
  });
}

/** A wrapper under the name of some class's hook, which this bean does not run. */
function isLostHook({ name, text }: CopiedMethod, { hooks, init, destroy }: BeanSpec): boolean {
  const isWrapper = !namesIn(text, DEFINED_METHODS).includes(name);
  const decorated = hooks ? [...hooks.init, ...hooks.destroy].map(({ member }) => member) : NONE;
  return isWrapper && memberNames.hooks.has(name) && ![init, destroy, ...decorated].includes(name);
}

/** A warning for each hook and injected field that a mixin seems to have left behind when it copied methods. */
export function lostMembersOf(bean: BeanCandidate): readonly Problem[] {
  const { spec } = bean;
  if (!spec.type || spec.use !== 'class' || !hasMemberDecorators()) return NONE;
  const types = spec.isRootClass ? [spec.type] : lineageOf(spec.type).map(({ type }) => type);
  const copied: CopiedMethod[] = [];
  for (const type of types) copied.push(...copiedMethodsOf(type));
  return copied.length > 0 ? lostWith(copied, types, bean) : NONE;
}

function lostWith(copied: readonly CopiedMethod[], types: readonly Function[], bean: BeanCandidate): Problem[] {
  const { spec } = bean;
  const code = [...types.map(textOf), ...copied.map(({ text }) => text)].join('\n');
  const filled = new Set([...namesIn(code, ASSIGNED_FIELDS), ...spec.fields.map(({ name }) => name)]);
  const prototype = types[0]!.prototype as object;
  const isUnfilled = (name: string): boolean => !filled.has(name) && !(name in prototype);
  const fields = copied
    .flatMap(({ text }) => namesIn(text, USED_FIELDS))
    .filter((name) => memberNames.fields.has(name) && isUnfilled(name));
  const hooks = copied.filter((method) => isLostHook(method, spec));
  return [...fields.map((name) => lostField(bean, name)), ...hooks.map(({ name }) => lostHook(bean, name))];
}

function lostField(bean: BeanCandidate, name: string): Problem {
  return {
    code: 'lost-member',
    message: `A method that a mixin copied to ${titleOf(bean)} uses the field ${name}, which is not injected there.`,
    cure: `Declare ${name} on the bean's own class, with its @Inject or @Value, or with an initial value if it needs none.`,
  };
}

function lostHook(bean: BeanCandidate, name: string): Problem {
  return {
    code: 'lost-member',
    message: `The method ${name}, which a mixin copied to ${titleOf(bean)}, seems to be a hook that another decorator wrapped. It does not run.`,
    cure: `Put @PostConstruct or @PreDestroy above that decorator, or name the method in the bean's init or destroy. If it is no hook, rename it.`,
  };
}
