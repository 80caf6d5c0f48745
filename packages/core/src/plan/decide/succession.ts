import { didYouMean, listOf } from '../../model/errors/wording.js';
import { labelOf } from '../../model/key.js';
import type { Complain, Problem } from '../../model/problem.js';
import { type BeanCandidate, type Candidate, isBean } from '../candidates.js';
import { titleOf } from '../titles.js';
import type { Decision } from './decision.js';

/** Checks each active replacer, and gives a copy of it under the name of the bean that it removed. */
export function takeOverNames(decision: Decision, complain: Complain): BeanCandidate[] {
  const { candidates, replacement } = decision;
  for (const index of [...replacement.replacersOf.keys()].sort((a, b) => a - b)) {
    const target = candidates[index]!;
    const replacers = decision.activeReplacersOf(target);
    if (replacers.length > 1 && !decision.isTakenOut(target)) complain(conflict(target, replacers));
  }

  const successors: BeanCandidate[] = [];
  for (const [index, targets] of replacement.targetsOf) {
    const replacer = candidates[index] as BeanCandidate;
    if (!decision.isActive(replacer)) continue;
    const contenders = targets.filter(decision.isEligible);
    const target = decision.targetOf(replacer);
    if (!target) complain(unknownTarget(replacer, candidates));
    else if (contenders.length > 1) complain(ambiguousTarget(replacer, contenders));
    else successors.push(successorOf(target, replacer, decision));
  }
  return successors;
}

function successorOf(target: BeanCandidate, replacer: BeanCandidate, decision: Decision): BeanCandidate {
  const isOther = (alias: string): boolean => alias !== target.name;
  const takesName = !decision.overrideOf(target) && decision.activeReplacersOf(target)[0]?.index === replacer.index;
  if (!takesName) return { ...replacer, aliases: replacer.aliases.filter(isOther) };
  const aliases = [...new Set([replacer.name, ...replacer.aliases])].filter(isOther);
  return { ...replacer, name: target.name, naming: target.naming, aliases };
}

function conflict(target: Candidate, replacers: readonly BeanCandidate[]): Problem {
  return {
    code: 'conflicting-replacers',
    message: `${listOf(replacers.map(titleOf))} each replace ${titleOf(target)}.`,
    cure: "Keep one, or give them conditions that exclude each other. The app's own replacer beats any library's.",
  };
}

function unknownTarget(replacer: BeanCandidate, candidates: readonly Candidate[]): Problem {
  const label = labelOf(replacer.spec.replaces!);
  const names = candidates.filter(isBean).map((bean) => bean.name);
  return {
    code: 'unknown-replacement',
    message: `${titleOf(replacer)} replaces ${label}, but there is no such bean.`,
    cure: didYouMean(label, names) ?? 'Name a bean of this container. If it may be absent, drop replaces.',
  };
}

function ambiguousTarget(replacer: BeanCandidate, contenders: readonly BeanCandidate[]): Problem {
  return {
    code: 'ambiguous-bean',
    message: `${titleOf(replacer)} replaces ${labelOf(replacer.spec.replaces!)}, which could be any of ${contenders.length} beans.`,
    details: { Candidates: contenders.map(titleOf) },
    cure: 'Replace one of them by a name that it alone has.',
  };
}
