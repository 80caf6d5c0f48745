// How messages name candidates.
import type { MethodAnnotation } from '../definitions/spec.js';
import { listOf } from '../model/errors/wording.js';
import { labelOf } from '../model/key.js';
import type { Problem } from '../model/problem.js';
import { type BeanCandidate, type Candidate, configurationOf } from './candidates.js';

const SHOWN_ORIGINS = 5;

/** An override by what it was aimed at, since it takes the name of the bean that it removes. */
export function overrideLabel({ spec }: BeanCandidate): string {
  const byName = spec.naming === 'explicit' || spec.declared.length === 0;
  return `the override of ${byName ? spec.name : listOf(spec.declared.map(labelOf))}`;
}

export const withPackage = (name: string, from: string | undefined): string => (from ? `${name} (${from})` : name);

/** A candidate's name, with the configuration and package that it is from. */
export function titleOf(candidate: Candidate): string {
  const name = candidate.kind === 'bean' && candidate.override ? overrideLabel(candidate) : candidate.name;
  const isComponent = configurationOf(candidate)?.spec.component === true;
  const parent = candidate.root || isComponent ? undefined : candidate.parents[0];
  return withPackage(parent ? `${name}, from ${parent.name}` : name, candidate.package);
}

/** The details for a problem that gives these by name alone: which of them are a package's. */
export function originsOf(candidates: readonly Candidate[]): Problem['details'] {
  const packaged = [...new Set(candidates)].filter((candidate) => candidate.package !== undefined);
  return packaged.length > 0 ? { Packages: packaged.slice(-SHOWN_ORIGINS).map(titleOf) } : undefined;
}

/** `annotations` are of one key, and on the methods of `owner`. */
export function unusedAnnotation(
  annotations: readonly MethodAnnotation[],
  owner: string,
  why: string,
  cure: string,
): Problem {
  const methods = listOf([...new Set(annotations.map(({ name }) => name))]);
  const message = `${annotations[0]!.use.key.label} on ${methods} of ${owner} would do nothing: ${why}.`;
  return { code: 'unused-annotation', message, cure };
}
