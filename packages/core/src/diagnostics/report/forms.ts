import type { Form } from '../../definitions/dependency.js';
import { labelOf, toKey } from '../../model/key.js';
import type { Link, LinkedBean } from '../../plan/link/linked-bean.js';

/** Those of a bean's dependencies that a list of beans does not tell, much as they are written. */
export function formsOf({ spec, args, fields }: LinkedBean): string[] {
  const deps = [...spec.deps, ...spec.fields.map(({ dep }) => dep)];
  const links = [...args.slice(spec.use === 'method' ? 1 : 0), ...fields];
  return [...new Set(links.flatMap((link, i) => formOf(link, deps[i] as Form | undefined) ?? []))];
}

/** Without their options, which may hold a secret. */
export function annotationsOf({ annotations }: LinkedBean): string[] {
  return [...new Set(annotations.map(({ use, name }) => `${use.key.label} on ${name}`))];
}

function formOf(link: Link, form: Form | undefined): string | undefined {
  if (link.kind === 'point') return 'InjectionPoint';
  if (link.kind === 'annotated') return `annotatedWith(${labelOf(link.key)})`;
  if (link.kind === 'ifInScope') return `ifInScope(${nameOf(link.link)})`;
  if (link.kind === 'argument') return `argument(${labelOf(link.key)})`;
  if (link.kind === 'provider' && link.keys)
    return `${link.async ? 'asyncFactory' : 'factory'}(${[nameOf(link.link), ...link.keys.map(labelOf)].join(', ')})`;
  if (link.kind === 'provider') return formOf(link.link, undefined);
  if (form?.['~kind'] !== 'optional' || !form.ifUnique) return undefined;
  return `ifUnique(${labelOf(toKey(form.dep) ?? '...')}) = ${nameOf(link)}`;
}

function nameOf(link: Link): string {
  if (link.kind === 'bean') return link.name;
  return link.kind === 'absent' ? 'undefined' : '...';
}
