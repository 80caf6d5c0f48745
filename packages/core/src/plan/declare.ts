import type { Form } from '../definitions/dependency.js';
import type { Declaration } from '../environment/declared.js';
import { append } from '../support/graph.js';
import { isObject } from '../support/values.js';
import { type Candidate, isBean } from './candidates.js';

/** What the candidates' dependencies say of the properties that they read. */
export function propertyDeclarationsOf(candidates: readonly Candidate[]): Map<Candidate, Declaration[]> {
  const declarations = new Map<Candidate, Declaration[]>();
  const visit = (dep: unknown, candidate: Candidate): void => {
    if (!isObject(dep)) return;
    const form = dep as Form;
    if (form['~kind'] === 'environment' && form.declaration) append(declarations, candidate, form.declaration);
    else if (form['~kind'] === 'optional' || form['~kind'] === 'provider') visit(form.dep, candidate);
    else if (form['~kind'] === 'firstOf') for (const each of form.deps) visit(each, candidate);
  };
  for (const candidate of candidates) {
    if (candidate.kind === 'configuration') continue;
    candidate.spec.deps.forEach((dep) => visit(dep, candidate));
    if (isBean(candidate)) candidate.spec.fields.forEach(({ dep }) => visit(dep, candidate));
  }
  return declarations;
}
