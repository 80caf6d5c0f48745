import type { Form } from '../definitions/dependency.js';
import { append } from '../model/graph.js';
import { isObject, NONE } from '../model/values.js';
import type { Declaration } from '../settings/declared.js';
import type { Candidate } from './candidates.js';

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
  candidates.forEach((candidate) => {
    if (candidate.kind === 'configuration') return;
    const { deps } = candidate.spec;
    const fields = candidate.kind === 'bean' ? candidate.spec.fields : NONE;
    for (let i = 0; i < deps.length; i++) if (typeof deps[i] === 'object') visit(deps[i], candidate);
    for (let i = 0; i < fields.length; i++) visit(fields[i]!.dep, candidate);
  });
  return declarations;
}
