import { append, reachable } from '../../model/graph.js';
import { NONE } from '../../model/values.js';
import { BeanIndex } from '../bean-index.js';
import { type BeanCandidate, nameSeenFrom } from '../candidates.js';
import type { Diagnostics } from '../diagnostics.js';
import { titleOf } from '../titles.js';

/** Who would replace whom, whichever of them turn out active. The maps are by index. */
export interface Replacers {
  readonly targetsOf: ReadonlyMap<number, readonly BeanCandidate[]>;
  readonly replacersOf: ReadonlyMap<number, readonly BeanCandidate[]>;
  /** Copies of the replacers that answer to the names of all that they would remove. */
  readonly aliased: readonly BeanCandidate[];
}

type Edges = Map<BeanCandidate, BeanCandidate[]>;

const isReplacer = (bean: BeanCandidate): boolean => bean.spec.replaces !== undefined && bean.exclusion === undefined;

/** In one step or more. */
const reachedFrom = (bean: BeanCandidate, edges: Edges): Set<BeanCandidate> =>
  reachable(edges.get(bean) ?? NONE, (each) => edges.get(each) ?? NONE);

/** Finds what each `replaces` means. The result rests on the beans that it means, never on how it is spelled. */
export function resolveReplacers(beans: readonly BeanCandidate[], diagnostics: Diagnostics): Replacers {
  const index = new BeanIndex(beans);
  const matches: Edges = new Map(beans.filter(isReplacer).map((each) => [each, matchesOf(each, index, diagnostics)]));
  const aims: Edges = new Map();
  for (const replacer of matches.keys()) aims.set(replacer, ofExactClass(withoutRivals(replacer, matches), replacer));
  const targetsOf = new Map(Array.from(aims, ([replacer, targets]) => [replacer.index, targets]));
  const removers: Edges = new Map();
  for (const [replacer, targets] of aims) {
    // Where the app's bean and a library's are aimed at each other, the app's wins.
    const fightsBack = (target: BeanCandidate): boolean => !target.library && reachedFrom(target, aims).has(replacer);
    for (const target of targets) if (!(replacer.library && fightsBack(target))) append(removers, target, replacer);
  }
  for (const [library, app] of outranked(removers)) append(removers, library, app);

  const replacersOf = new Map<number, readonly BeanCandidate[]>();
  const names = new Map<BeanCandidate, string[]>();
  for (const target of removers.keys()) {
    const chain = reachedFrom(target, removers);
    if (chain.delete(target)) {
      const message = `${titleOf(target)} replaces a bean that in turn replaces it.`;
      diagnostics.complain({ code: 'conflicting-replacers', message, cure: 'Remove one of the replaces.' });
    }
    replacersOf.set(target.index, [...chain]);
    for (const replacer of chain) append(names, replacer, target.name);
  }
  const aliased = Array.from(names, ([replacer, aliases]) => ({ ...replacer, aliases: [...new Set(aliases)] }));
  return { targetsOf, replacersOf, aliased };
}

/** The other beans of that name, else of that key. */
function matchesOf(replacer: BeanCandidate, index: BeanIndex, diagnostics: Diagnostics): BeanCandidate[] {
  const aim = replacer.spec.replaces!;
  const isOther = (bean: BeanCandidate): boolean => bean !== replacer && !bean.override;
  const named = typeof aim === 'string' ? index.withName(nameSeenFrom(replacer, aim)).filter(isOther) : [];
  for (const bean of named) if (!isReplacer(bean)) diagnostics.restsOnName(bean);
  return named.length > 0 ? named : index.withKey(aim).filter(isOther);
}

/** A match that replaces this replacer, or another of its matches, is after the same bean: a rival, not a target. */
function withoutRivals(replacer: BeanCandidate, matches: Edges): BeanCandidate[] {
  const own = matches.get(replacer)!;
  const isRival = (match: BeanCandidate): boolean => {
    if (!isReplacer(match)) return false;
    const replaced = reachedFrom(match, matches);
    return replaced.has(replacer) || own.some((other) => other !== match && replaced.has(other));
  };
  const targets = own.filter((match) => !isRival(match));
  // With nothing else to replace, replacers that name each other do mean each other, unless they are peers with one aim.
  const isPeer = ({ spec, library }: BeanCandidate): boolean =>
    spec.replaces === replacer.spec.replaces && library === replacer.library;
  return targets.length > 0 ? targets : own.filter((match) => !isPeer(match));
}

/** A class means its own beans where it has any, and not its subclasses'. */
function ofExactClass(targets: BeanCandidate[], replacer: BeanCandidate): BeanCandidate[] {
  const exact = targets.filter((bean) => bean.spec.type === replacer.spec.replaces);
  return exact.length > 0 ? exact : targets;
}

/** Pairs of a library's replacer and the app's that are after one bean. The app's wins by replacing the other too. */
function outranked(removers: Edges): [library: BeanCandidate, app: BeanCandidate][] {
  const pairs: [BeanCandidate, BeanCandidate][] = [];
  for (const target of removers.keys()) {
    const rivals = [...reachedFrom(target, removers)];
    for (const app of rivals.filter((bean) => !bean.library)) {
      const aimedAtApp = reachedFrom(app, removers);
      for (const rival of rivals) if (rival.library && !aimedAtApp.has(rival)) pairs.push([rival, app]);
    }
  }
  return pairs;
}
