import type { Form } from '../definitions/dependency.js';
import { labelOf, tagOf, toKey } from '../definitions/key.js';
import { readBean } from '../definitions/read-bean.js';
import type { ConditionSpec } from '../definitions/spec.js';
import { problemsOf } from '../errors/adzuki-error.js';
import { sentence } from '../errors/wording.js';
import { NONE } from '../support/values.js';
import type { Key } from '../types/keys.js';
import { type Element, LinkedBean } from './elements.js';
import type { Findings } from './findings.js';
import type { ExternalIndex } from './options.js';

/** What an external bean asks of the other container. */
export interface ExternalQuery {
  readonly key: Key;
  /** The name that it is bound under, if it was asked for by one. */
  readonly name: string | undefined;
  /** Every binding of the key is wanted, as an array. */
  readonly all: boolean;
}

/** A bean for each key, and each name of a key, that a definition mentions and the other container has. */
export function externalBeans(elements: readonly Element[], external: ExternalIndex, findings: Findings): LinkedBean[] {
  const beans: LinkedBean[] = [];
  const add = (query: ExternalQuery): void => {
    const { key, name } = query;
    // The other container caches and disposes it, so here it is a transient with no hooks.
    const options = {
      provides: key,
      name,
      scope: 'transient',
      qualifiedOnly: !!name,
      init: false,
      destroy: false,
    } as const;
    const spec = readBean(
      options,
      {},
      { use: 'external', target: query, owner: external.name, deps: NONE },
      findings.complain,
    );
    // The other container answers for each key separately, superclasses included.
    const bean = new LinkedBean({ ...spec, keys: [key], naming: 'derived' });
    bean.root = true;
    bean.package = external.name;
    beans.push(bean);
  };

  for (const [key, names] of mentionsOf(elements)) {
    try {
      for (const name of [undefined, ...names]) if (external.has(key, name)) add({ key, name, all: false });
    } catch (thrown) {
      const describe = (message: string) => ({
        code: 'external-failed',
        message: `${external.name} could not say whether it has ${labelOf(key)}: ${sentence(message)}`,
      });
      problemsOf(thrown, describe).forEach(findings.complain);
    }
  }
  return beans;
}

/** The stand-in that yields every binding behind an external bean, for `all`. */
export function allBindingsOf(bean: LinkedBean): LinkedBean {
  const query = bean.spec.target as ExternalQuery;
  return Object.assign(new LinkedBean({ ...bean.spec, target: { ...query, all: true } }), {
    index: -1,
    links: NONE,
    depth: bean.depth,
  });
}

/** The keys that definitions mention, each with the names used with it. `providedBy` says which of a bean's own count. */
export function mentionsOf(
  elements: readonly Element[],
  providedBy: (bean: LinkedBean) => readonly unknown[] = (bean) => bean.keys,
): Map<Key, Set<string>> {
  const mentions = new Map<Key, Set<string>>();
  const mention = (value: unknown, ...names: unknown[]): void => {
    const key = toKey(value);
    if (key === undefined) return;
    if (!mentions.has(key)) mentions.set(key, new Set());
    for (const name of names) if (typeof name === 'string') mentions.get(key)!.add(name);
  };
  const inDependency = (dep: unknown): void => {
    const form = dep as Form;
    if (tagOf(dep) === undefined || toKey(dep) !== undefined) mention(dep);
    else if ('dep' in form) inDependency(form.dep);
    else if ('deps' in form) form.deps.forEach(inDependency);
    else if ('key' in form) mention(form.key);
    else if (form['~kind'] === 'named') mention(form.keys[0], form.name);
  };
  const inCondition = (condition: ConditionSpec, ownKeys: readonly Key[]): void => {
    if ('parts' in condition) for (const part of condition.parts) inCondition(part, ownKeys);
    // A condition on a bare name most likely means another bean of the same kind.
    else if ('keys' in condition) for (const key of [...condition.keys, ...ownKeys]) mention(key, ...condition.names);
  };

  for (const element of elements) {
    if (element.status === 'excluded' || element.kind === 'configuration') {
      if (element.status !== 'excluded') for (const condition of element.spec.conditions) inCondition(condition, NONE);
      continue;
    }
    for (const condition of element.spec.conditions)
      inCondition(condition, element.kind === 'bean' ? element.spec.declared : NONE);
    element.spec.deps.forEach(inDependency);
    if (element.kind === 'customizer') mention(element.spec.key);
    else {
      if (!element.hidden) for (const key of providedBy(element)) mention(key);
      for (const field of element.spec.fields) inDependency(field.dep);
      element.spec.dependsOn.forEach(inDependency);
    }
  }
  return mentions;
}
