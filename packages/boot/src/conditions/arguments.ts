import { refuse } from '@adzuki/core';

export function refuseArgument(name: string, given: unknown, expected: string): never {
  const shown = typeof given === 'string' ? `'${given}'` : given === undefined ? 'nothing' : `a ${typeof given}`;
  return refuse({ code: 'invalid-condition', message: `${name} was given ${shown}.`, cure: `Give it ${expected}.` });
}
