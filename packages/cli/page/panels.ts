import type { Edge } from '../src/graph/graph.js';
import { beans, edgesAt, isInactive, originOf } from './data.js';
import { byId, html } from './dom.js';

const buttonFor = (id: number): HTMLElement =>
  html('button', { 'data-bean': id, class: isInactive(id) ? 'bean inactive' : 'bean' }, beans[id]!.name);

/** Lists beans under the packages that they come from. */
export function showList(ids: readonly number[]): void {
  const groups = new Map<string, HTMLElement>();
  for (const id of ids) {
    const origin = originOf(beans[id]!);
    const kind = beans[id]!.package ? 'library' : 'own';
    if (!groups.has(origin)) groups.set(origin, html('section', {}, html('h2', { class: kind }, origin)));
    groups.get(origin)!.append(buttonFor(id));
  }
  byId('list').replaceChildren(...groups.values());
}

export function showDetails(id: number | undefined): void {
  const hint = html('p', { class: 'hint' }, 'Click a bean to see why it is there, or why it is not.');
  byId('details').replaceChildren(...(id === undefined ? [hint] : detailsOf(id)));
  byId('details').scrollTop = 0;
}

function detailsOf(id: number): HTMLElement[] {
  const bean = beans[id]!;
  const traits = [bean.scope, bean.primary && 'primary', bean.fallback && 'fallback'].filter((each) => each !== false);
  const section = (title: string, items: readonly (Node | string)[]): HTMLElement[] =>
    items.length === 0 ? [] : [html('h3', {}, title), html('ul', {}, ...items.map((item) => html('li', {}, item)))];
  const related = (end: 'from' | 'to', ...kinds: Edge['kind'][]): HTMLElement[] =>
    edgesAt[id]!.flatMap((edge) => (edge[end] !== id && kinds.includes(edge.kind) ? buttonFor(edge[end]) : []));
  const reasons = bean.reasons.map(({ matched, message, condition }) =>
    html('span', { class: matched ? 'held' : 'failed' }, message, html('small', {}, condition)),
  );
  return [
    html('h2', {}, bean.name),
    html(
      'p',
      { class: 'tags' },
      html('span', { class: bean.status }, bean.status),
      ...traits.map((trait) => html('span', {}, trait)),
    ),
    ...section('Reasons', reasons),
    ...section('Provides', bean.provides),
    ...section('Also named', bean.aliases),
    ...section('From', [bean.configuration ? `${bean.configuration} (${originOf(bean)})` : originOf(bean)]),
    ...section('Takes', bean.takes ?? []),
    ...section('Annotations', bean.annotations ?? []),
    ...section('Customized by', bean.customizedBy),
    html('h3', {}, 'Explanation'),
    html('pre', {}, bean.explanation),
    ...section('Gives way to', related('to', 'yields')),
    ...section('In place of', related('from', 'yields')),
    ...section('Intercepted by', related('to', 'interceptor')),
    ...section('Intercepts', related('from', 'interceptor')),
    ...section('Needs', related('to', 'needs', 'provider', 'factory')),
    ...section('Needed by', related('from', 'needs', 'provider', 'factory')),
  ];
}
