import { problemsOf } from '../model/errors/adzuki-error.js';
import { ANYTHING, checkOptions, FLAG, oneOf, presentList, type Rules, TEXTS } from '../model/errors/option-rules.js';
import { kindOf, sentence } from '../model/errors/wording.js';
import type { Key } from '../model/key-types.js';
import { invalidKey, tagOf, toKey } from '../model/key.js';
import type { Complain } from '../model/problem.js';
import { isObject, isRecord, NONE, toArray } from '../model/values.js';
import type { BeanConditionOptions, ConditionForm } from './condition.js';
import type { BeanQuery, ConditionSpec } from './spec.js';

const RULES: Rules = {
  name: TEXTS,
  ignoring: ANYTHING,
  ignoreFallbacks: FLAG,
  search: oneOf('all', 'current', 'ancestors'),
};

/** The key that a bare `onMissingBean()` looks for, or the reason that there is doubt. */
export type OwnKey = () => { key: Key } | { doubt: string };

export function readConditions(
  given: readonly unknown[] | undefined,
  owner: string,
  ownKey: OwnKey,
  complain: Complain,
): readonly ConditionSpec[] {
  if (given === undefined) return NONE;
  let broken = false;
  const complainOfOwner: Complain = (problem) => {
    broken = true;
    complain({ ...problem, details: { 'Set on': [owner], ...problem.details } });
  };
  return Array.from(given, (value) => {
    broken = false;
    const spec = readCondition(value, ownKey, complainOfOwner);
    return broken ? { kind: 'broken' } : spec;
  });
}

function readCondition(value: unknown, ownKey: OwnKey, complain: Complain): ConditionSpec {
  if (!isObject(value) || typeof value['~condition'] !== 'string') {
    const cure =
      "Use a condition such as onProperty('mail.host'), or wrap a function in onExpression(label, function).";
    complain({ code: 'invalid-condition', message: `A condition is ${kindOf(value)}.`, cure });
    return { kind: 'broken' };
  }
  const form = value as ConditionForm;
  if ('parts' in form) {
    return { kind: form['~condition'], parts: form.parts.map((part) => readCondition(part, ownKey, complain)) };
  }
  if ('args' in form) return readQuery(form['~condition'], form.args, ownKey, complain);
  try {
    return { kind: 'test', name: form.name, profiles: form.profiles, test: form.prepare() };
  } catch (thrown) {
    problemsOf(thrown, (message) => ({ code: 'invalid-condition', message: sentence(message) })).forEach(complain);
    return { kind: 'broken' };
  }
}

function readQuery(kind: BeanQuery['kind'], args: readonly unknown[], ownKey: OwnKey, complain: Complain): BeanQuery {
  const last = args.at(-1);
  const hasOptions = kind !== 'onSingleCandidate' && isRecord(last) && tagOf(last) === undefined;
  const options = checkOptions(hasOptions ? (last as BeanConditionOptions) : undefined, RULES, kind, complain);
  const given = hasOptions ? args.slice(0, -1) : args;
  let keys = readKeys(given, `A key of ${kind}`, complain);
  const names = toArray(options.name);
  if (given.length === 0 && names.length === 0) {
    const own = ownKey();
    if ('key' in own) keys = [own.key];
    else {
      const message = `${kind}() cannot tell which key to look for: ${own.doubt}.`;
      complain({ code: 'unclear-condition', message, cure: `Name the key, as in ${kind}(Mailer).` });
    }
  }
  const ignoring = readKeys(presentList(options, 'ignoring'), 'A key to ignore', complain);
  return {
    kind,
    keys,
    names,
    ignoring,
    ignoreFallbacks: options.ignoreFallbacks ?? false,
    search: options.search ?? 'all',
  };
}

export function readKeys(values: readonly unknown[], place: string, complain: Complain): readonly Key[] {
  if (values.length === 0) return NONE;
  const keys = values.map(toKey);
  if (!keys.includes(undefined)) return keys as Key[];
  for (const [i, key] of keys.entries()) if (key === undefined) complain(invalidKey(values[i], place));
  return keys.filter((key) => key !== undefined);
}
