import { type BeanPlan, type Candidate, openSources, sourceKind } from '@adzuki/core/internal';

/** Equal for plans that have the same candidates. Only `select` and exclusions change those; conditions do not. */
export const shapeOf = ({ decision }: BeanPlan): string =>
  JSON.stringify(decision.replacement.candidates.map(({ name, exclusion }) => [name, exclusion !== undefined]));

/** The candidates that no exclusion rules out, under the names that they have before any takes over another's. */
export const candidatesOf = ({ decision }: BeanPlan): Candidate[] =>
  decision.replacement.candidates.filter(({ exclusion }) => exclusion === undefined);

/** Whether a candidate lists a `select`, which is not run while the candidate's conditions fail. */
export function hasSelect({ spec }: Candidate): boolean {
  const listed = spec.kind === 'configuration' ? [...spec.imports, ...spec.beans] : [];
  return openSources(listed, '', () => undefined).some((source) => sourceKind(source) === 'select');
}
