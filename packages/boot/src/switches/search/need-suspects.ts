import { append, type BeanCandidate, isForEveryBean, labelOfWanted, listOf, titleOf } from '@adzuki/core/internal';
import type { Need, Needs } from '../wiring/needs.js';
import type { Sightings } from './sightings.js';
import type { Suspect } from './suspect.js';

/** The dependencies that some combination might leave missing or ambiguous, or that are faulty whenever they are asked for. */
export function needSuspects(needs: Needs, sightings: Sightings): Suspect[] {
  // A customizer of every bean is linked once, and not for each.
  const linked = needs.all.filter(({ asker, users }) => !asker || !users.some(isForEveryBean));
  return linked.flatMap((need) => {
    const user = need.users.at(-1);
    const wanted = listOf(need.wanted.map(labelOfWanted), 'or');
    const label = `the dependency of ${user ? titleOf(user) : 'the option only'}${wanted && ` on ${wanted}`}`;
    const namesakes = need.wanted.some(({ byName }) => byName) ? namesakesAmong(need.providers) : [];
    const ofMaps = namesakes.map((providers) => ({ label, causes: needs.causesOfNeed({ ...need, providers }) }));
    const state = stateOf(need, needs);
    const mayBeOutOfScope = need.readsScope && user?.kind === 'bean' && user.spec.scope === 'singleton';
    if (state === 'invalid' || mayBeOutOfScope) return [...ofMaps, { label, causes: needs.causesOfNeed(need) }];

    const { ids } = sightings;
    const possible = [
      ...(mayBeMissing(need, state, needs) ? [ids.ofMiss('missing', need.wanted)] : []),
      ...(need.bearsRivals ? [] : contestedIn(need, needs)).map((each) => ids.ofMiss('ambiguous', [each])),
    ];
    if (possible.length === 0) return ofMaps;
    const isSettled = (size: number): boolean => possible.every((id) => sightings.has(id, size));
    return [...ofMaps, { label, causes: needs.causesOfNeed(need), isSettled }];
  });
}

/** The sets of beans that may come to have one name. */
export function namesakesAmong(beans: readonly BeanCandidate[]): BeanCandidate[][] {
  const byName = new Map<string, BeanCandidate[]>();
  for (const bean of beans) for (const name of new Set([bean.name, ...bean.aliases])) append(byName, name, bean);
  return [...byName.values()].filter((namesakes) => namesakes.length > 1);
}

type State = 'found' | 'missing' | 'invalid';

/** How a need would fare in the plan at hand, whether or not its bean is active there. */
function stateOf({ written, users }: Need, { activation: { plan } }: Needs): State {
  if (!written) return 'found';
  const user = users.at(-1);
  const link = plan.graph.linker.link(written.dep, { candidate: user && plan.decision.latest(user) });
  if (link.kind !== 'miss' || link.why === 'ambiguous') return 'found';
  return link.why === 'invalid' && !link.isOfValue ? 'invalid' : 'missing';
}

function mayBeMissing({ isRequired, providers, displacers = [] }: Need, state: State, { activation }: Needs): boolean {
  if (!isRequired) return false;
  // What is found while no provider is active comes from an ancestor, or from the container itself.
  const restsOnSwitch = providers.some(activation.plan.decision.isActive) && !providers.some(activation.isAlwaysActive);
  return state === 'missing' || restsOnSwitch || displacers.length > 0;
}

/** What the need wants that several beans may answer to, with no primary that always wins. */
function contestedIn({ wanted, providers, displacers = [] }: Need, needs: Needs): Need['wanted'] {
  const { activation } = needs;
  const alwaysAnswers = (bean: BeanCandidate): boolean => activation.isAlwaysActive(bean) && !displacers.includes(bean);
  return wanted.filter((each) => {
    if (each.isCollected && !each.byName) return false;
    if (needs.inherited(each).length > 1) return true;
    if (each.isCollected) return false;
    const rivals = activation.answering(each.key, each.name).filter((bean) => providers.includes(bean));
    const primaries = rivals.filter(({ spec }) => spec.primary);
    const hasWinner = each.name === undefined && primaries.length === 1 && alwaysAnswers(primaries[0]!);
    return rivals.length > 1 && !hasWinner;
  });
}
