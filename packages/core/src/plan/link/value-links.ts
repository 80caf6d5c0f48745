import type { EnvironmentReader } from '../../definitions/dependency.js';
import { AdzukiError, problemsOf } from '../../model/errors/adzuki-error.js';
import { sentence } from '../../model/errors/wording.js';
import { NONE } from '../../model/values.js';
import type { Environment } from '../../settings/environment.js';
import type { Diagnostics } from '../diagnostics.js';
import type { Link } from './linked-bean.js';
import { type Miss, missing } from './miss.js';

type Reading = Omit<Link & { kind: 'environment' }, 'kind'>;

/** Runs a reader once, to learn now whether it would fail. */
export function linkValue(
  { read, isProperty }: Reading,
  environment: Environment,
  diagnostics?: Diagnostics,
): Link | Miss {
  try {
    read(environment, (warning) => diagnostics?.warn(warning));
    return { kind: 'environment', read, isProperty };
  } catch (thrown) {
    const problems = problemsOf(thrown, (message) => ({
      code: 'invalid-property',
      message: `Properties could not be read: ${sentence(environment.redact(message))}`,
    }));
    return isUnset(thrown) ? missing(NONE, problems) : { kind: 'miss', why: 'invalid', problems, isOfValue: true };
  }
}

/** A reload may set or unset the property, so its absence is judged on each read. */
export function linkOptionalValue({ read, isProperty }: Reading): Link {
  const readIfSet: EnvironmentReader<unknown> = (environment, warn) => {
    try {
      return read(environment, warn);
    } catch (thrown) {
      if (isUnset(thrown)) return undefined;
      throw thrown;
    }
  };
  return { kind: 'environment', read: readIfSet, isProperty };
}

function isUnset(thrown: unknown): boolean {
  return thrown instanceof AdzukiError && thrown.problems.every((problem) => problem.code === 'missing-property');
}
