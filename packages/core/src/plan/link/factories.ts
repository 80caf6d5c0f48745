// Checks that a bean with arguments is asked for through a factory, and that each factory fits its bean.
import { listOf } from '../../model/errors/wording.js';
import type { Key } from '../../model/key-types.js';
import { labelOf } from '../../model/key.js';
import type { Problem } from '../../model/problem.js';
import { NONE } from '../../model/values.js';
import { asyncBeanBelow } from './known-async.js';
import { beansBehind, beansOf, type Link, type LinkedBean } from './linked-bean.js';

/** What is wrong with the arguments that a link gives its beans. Their own links must be known. */
export function argumentProblemsOf(link: Link): readonly Problem[] {
  if (link.kind === 'ifInScope') return argumentProblemsOf(link.link);
  if (link.kind !== 'provider')
    return beansBehind(link)
      .filter((bean) => bean.takesArguments)
      .map(withoutArguments);
  const { keys, async } = link;
  if (!keys) return argumentProblemsOf(link.link);
  return beansOf(link.link).flatMap((bean) => (bean.linked && misfitOf(bean, keys, async)) || NONE);
}

const labelsOf = (keys: readonly Key[]): string => listOf(keys.map(labelOf));

export function factoryFor({ spec, name, argumentKeys }: LinkedBean, maker = 'factory'): string {
  const key = spec.declared.length > 0 ? labelOf(spec.declared[0]!) : `named('${name}')`;
  return `${maker}(${[key, ...argumentKeys.map(labelOf)].join(', ')})`;
}

export function withoutArguments(bean: LinkedBean): Problem {
  return {
    code: 'missing-argument',
    message: `${bean.title} cannot be made without a value for ${labelsOf(bean.argumentKeys)}.`,
    cure: `Ask for ${factoryFor(bean)}, and call that.`,
  };
}

function misfitOf(bean: LinkedBean, keys: readonly Key[], isAsync: boolean): Problem | undefined {
  const fault = (code: string, what: string, cure = `Write ${factoryFor(bean)}.`): Problem => ({
    code,
    message: `A factory of ${bean.title} ${what}.`,
    cure,
  });
  const repeated = keys.filter((key, index) => keys.indexOf(key) < index);
  if (repeated.length > 0) return fault('invalid-factory', `repeats ${labelsOf(repeated)}`);
  const lacking = bean.argumentKeys.filter((key) => !keys.includes(key));
  if (lacking.length > 0) return fault('missing-argument', `lacks the argument ${labelsOf(lacking)}`);
  // A test's double may do without the arguments, and be one instance for all calls.
  if (!bean.candidate.override) {
    if (bean.scope !== 'transient')
      return fault('not-transient', `cannot make a ${bean.scope} bean anew`, "Give the bean scope: 'transient'.");
    const surplus = keys.filter((key) => !bean.argumentKeys.includes(key));
    const cure = `Write ${factoryFor(bean)}, or add argument(...) to the bean's deps.`;
    if (surplus.length > 0) return fault('invalid-factory', `has ${labelsOf(surplus)}, which it does not take`, cure);
  }
  const awaited = isAsync ? undefined : asyncBeanBelow(bean);
  const cure = `Write ${factoryFor(bean, 'asyncFactory')}.`;
  return awaited && fault('async-bean', `cannot wait, and ${awaited.name} is built asynchronously`, cure);
}
