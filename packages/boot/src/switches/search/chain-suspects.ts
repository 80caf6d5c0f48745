import {
  type BeanCandidate,
  type Candidate,
  components,
  isForEveryBean,
  listOf,
  reachable,
  titleOf,
} from '@adzuki/core/internal';
import { joinCauses } from '../settings/switchboard.js';
import { customizes, type Edge, isAlias, type Needs } from '../wiring/needs.js';
import { isArgument } from '../wiring/requests.js';
import type { Sightings } from './sightings.js';
import type { Suspect } from './suspect.js';

/** A knot with more cycles, or whose cycles take more steps to list, is suspected as a whole. */
const MAX_CYCLES = 2000;
const MAX_STEPS = 100_000;

/** Each cycle of the union of all graphs. */
export function cycleSuspects(needs: Needs): Suspect[] {
  const { beans, mayBeActive } = needs.activation;
  // A customizer of every bean closes no cycle.
  const edgesOf = (bean: BeanCandidate): Edge[] =>
    needs.edgesFrom(bean).filter(({ need }) => !need.users.some(isForEveryBean));
  const providersOf = (bean: BeanCandidate): BeanCandidate[] => edgesOf(bean).map(({ provider }) => provider);
  return components(beans.beans.filter(mayBeActive), providersOf).flatMap((knot) => {
    const members = new Set(knot);
    const inner = (bean: BeanCandidate): Edge[] => edgesOf(bean).filter(({ provider }) => members.has(provider));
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
    // An alias of a request bean is one too, so a plan names the alias as the bean that is held.
    const taken = new Set(edges.filter(({ need }) => !isAlias(need.asker!)).map(({ provider }) => provider));
    const ofOwn = [...taken].flatMap((held) => {
      const toTargets = needs.edgesOfAlias(held);
      if (held.spec.scope !== 'request' && providersWithScope('request', toTargets).length === 0) return [];
      return {
        label,
        causes: needs.causesOfEdges([...edgesTowards(held, edges), ...toTargets]),
        isSettled: (size: number) => sightings.hasHeld(singleton.name, held.name, size),
      };
    });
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

/** Each way to a bean that takes arguments, and each way from a factory to a transient that it might have to wait for. */
export function factorySuspects(needs: Needs): Suspect[] {
  const { activation } = needs;
  const customizers = activation.candidates.filter(({ kind }) => kind === 'customizer');
  return needs.all.flatMap((need) => {
    const suspect = (edges: readonly Edge[], ...others: Candidate[]): Suspect => ({
      label: `the making of ${titleOf(edges[0]!.provider)}`,
      causes: joinCauses([needs.causesOfEdges(edges), activation.causesOf(others)]),
    });
    const edges = need.providers.map((provider) => ({ need, provider }));
    if (!need.isFactory) return edges.filter(({ provider }) => takesArguments(provider)).map((edge) => suspect([edge]));
    return edges.flatMap((edge) => {
      const made = reachable([edge.provider], (bean) => providersWithScope('transient', needs.edgesFrom(bean)));
      const below = [...made].flatMap(needs.edgesFrom);
      return [...made].flatMap((bean) => {
        const way = [edge, ...edgesTowards(bean, below), ...needs.edgesOfAlias(bean)];
        return [
          suspect(way),
          ...customizers.filter((each) => customizes(each, bean)).map((each) => suspect(way, each)),
        ];
      });
    });
  });
}

const takesArguments = ({ spec }: BeanCandidate): boolean =>
  [...spec.deps, ...spec.fields.map(({ dep }) => dep)].some(isArgument);

const providersWithScope = (scope: string, edges: readonly Edge[]): BeanCandidate[] =>
  edges.map(({ provider }) => provider).filter(({ spec }) => spec.scope === scope);

/** Those of the edges that lie on a way to `end` through transients. */
function edgesTowards(end: BeanCandidate, edges: readonly Edge[]): Edge[] {
  const into = (bean: BeanCandidate): Edge[] =>
    bean.spec.scope === 'singleton' ? [] : edges.filter(({ provider }) => provider === bean);
  return [...reachable([end], (bean) => into(bean).map(({ need }) => need.asker!))].flatMap(into);
}
