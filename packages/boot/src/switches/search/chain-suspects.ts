import { type BeanCandidate, components, listOf, reachable, titleOf } from '@adzuki/core/internal';
import { joinCauses } from '../settings/switchboard.js';
import type { Edge, Needs } from '../wiring/needs.js';
import type { Sightings } from './sightings.js';
import type { Suspect } from './suspect.js';

/** A knot with more cycles, or whose cycles take more steps to list, is suspected as a whole. */
const MAX_CYCLES = 2000;
const MAX_STEPS = 100_000;

/** Each cycle of the union of all graphs. */
export function cycleSuspects(needs: Needs): Suspect[] {
  const { beans, mayBeActive } = needs.activation;
  const providersOf = (bean: BeanCandidate): BeanCandidate[] => needs.edgesFrom(bean).map(({ provider }) => provider);
  return components(beans.beans.filter(mayBeActive), providersOf).flatMap((knot) => {
    const members = new Set(knot);
    const inner = (bean: BeanCandidate): Edge[] =>
      needs.edgesFrom(bean).filter(({ provider }) => members.has(provider));
    return (cyclesIn(knot, inner) ?? [knot.flatMap(inner)]).map((edges) => ({
      label: `a cycle of ${listOf([...new Set(edges.map(({ provider }) => provider.name))], 'and', 5)}`,
      causes: needs.causesOfEdges(edges),
    }));
  });
}

/** Each cycle once, from the first of its beans; `undefined` if there are too many. */
function cyclesIn(knot: readonly BeanCandidate[], edgesOf: (bean: BeanCandidate) => Edge[]): Edge[][] | undefined {
  const cycles: Edge[][] = [];
  let steps = 0;
  for (const start of knot) {
    const paths = edgesOf(start).map((edge) => [edge]);
    for (let path = paths.pop(); path; path = paths.pop()) {
      steps++;
      if (steps > MAX_STEPS || cycles.length > MAX_CYCLES) return undefined;
      const { provider } = path.at(-1)!;
      const isNew = provider.index > start.index && path.every(({ need }) => need.asker !== provider);
      if (provider === start) cycles.push(path);
      else if (isNew) for (const edge of edgesOf(provider)) paths.push([...path, edge]);
    }
  }
  return cycles;
}

/** Each singleton that may hold a request bean, directly or through transients. */
export function captiveSuspects(needs: Needs, sightings: Sightings): Suspect[] {
  const { beans, mayBeActive } = needs.activation;
  const singletons = beans.beans.filter(({ spec }) => spec.scope === 'singleton').filter(mayBeActive);
  return singletons.flatMap((singleton) => {
    const holders = reachable([singleton], (bean) => providersWithScope('transient', needs.edgesFrom(bean)));
    const edges = [...holders].flatMap(needs.edgesFrom);
    const label = `the request beans that ${titleOf(singleton)} may hold`;
    const ofOwn = [...new Set(providersWithScope('request', edges))].map((held) => ({
      label,
      causes: needs.causesOfEdges(edgesTowards(held, edges)),
      isSettled: (size: number) => sightings.hasHeld(singleton.name, held.name, size),
    }));
    const ofInherited = needs.heldFromAncestors(holders).map((need) => ({
      label,
      causes: joinCauses([needs.causesOfNeed(need), needs.causesOfEdges(edgesTowards(need.asker!, edges))]),
    }));
    const suspects = [...ofOwn, ...ofInherited];
    if (suspects.length < 2) return suspects;
    // A plan names only the first that a singleton holds, so showing a later one may take switching that one off.
    const names = [singleton.name, ...singleton.aliases];
    const isSettled = (size: number): boolean => !names.some((name) => sightings.mayShowHeld(name, size));
    return [...suspects, { label, causes: joinCauses(suspects.map(({ causes }) => causes)), isSettled }];
  });
}

const providersWithScope = (scope: string, edges: readonly Edge[]): BeanCandidate[] =>
  edges.map(({ provider }) => provider).filter(({ spec }) => spec.scope === scope);

/** Those of the edges that lie on a way to `end` through transients. */
function edgesTowards(end: BeanCandidate, edges: readonly Edge[]): Edge[] {
  const into = (bean: BeanCandidate): Edge[] =>
    bean.spec.scope === 'singleton' ? [] : edges.filter(({ provider }) => provider === bean);
  return [...reachable([end], (bean) => into(bean).map(({ need }) => need.asker!))].flatMap(into);
}
