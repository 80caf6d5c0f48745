import { labelOf } from '../definitions/key.js';
import { didYouMean, listOf } from '../errors/wording.js';
import { append, reachable } from '../support/graph.js';
import { BeanIndex } from './bean-index.js';
import { isActive, type LinkedBean, nameSeenFrom, titleOf } from './elements.js';
import type { Findings } from './findings.js';

/** Each replacer's targets. */
export type Replacements = ReadonlyMap<LinkedBean, readonly LinkedBean[]>;

/** Finds what each `replaces` means, and tells every bean who would remove it. */
export function findReplacements(beans: readonly LinkedBean[], findings: Findings): Replacements {
  const index = new BeanIndex(beans);
  const targetsOf = new Map<LinkedBean, readonly LinkedBean[]>();
  const direct = new Map<LinkedBean, LinkedBean[]>();
  for (const replacer of beans) {
    const { replaces } = replacer.spec;
    if (replaces === undefined || replacer.status === 'excluded') continue;
    const byName = typeof replaces === 'string' ? index.withName(nameSeenFrom(replacer, replaces)) : [];
    // Fellow replacers of the target often share its name or class. They are rivals, not targets.
    const found = (byName.length > 0 ? byName : index.withKey(replaces)).filter(
      (bean) => bean.spec.replaces !== replaces && !bean.override,
    );
    const ofThatClass = found.filter((bean) => bean.spec.type === replaces);
    const targets = ofThatClass.length > 0 ? ofThatClass : found;
    targetsOf.set(replacer, targets);
    for (const target of targets) {
      append(direct, target, replacer);
      if (byName.length > 0) findings.restsOnName(target);
    }
  }

  // The app's replacer beats a library's by replacing it too.
  for (const rivals of Array.from(direct.values(), (replacers) => [...replacers])) {
    for (const library of rivals.filter((bean) => bean.library)) {
      for (const app of rivals) if (!app.library) append(direct, library, app);
    }
  }
  for (const [target, replacers] of direct) {
    const chain = reachable(replacers, (bean) => direct.get(bean) ?? []);
    if (chain.delete(target)) {
      const message = `${titleOf(target)} replaces a bean that in turn replaces it.`;
      findings.complain({ code: 'conflicting-replacers', message, cure: 'Remove one of the replaces.' });
    }
    target.replacers = [...chain];
    for (const replacer of chain) replacer.aliases = [...new Set([...replacer.aliases, target.name])];
  }
  return targetsOf;
}

/** Once conditions are decided: marks what was replaced, hands over names, and checks each active replacer. */
export function settleReplacements(
  replacements: Replacements,
  beans: readonly LinkedBean[],
  wouldBeActive: (bean: LinkedBean) => boolean,
  findings: Findings,
): void {
  if (replacements.size === 0) return;
  for (const bean of beans) {
    const [winner, ...equals] = bean.replacers.filter(isActive);
    if (!winner || bean.status === 'excluded' || bean.removedBy) continue;
    for (const element of [bean, ...bean.parents.filter((parent) => parent.instance === bean)]) {
      element.status = 'replaced';
      element.note('replaces', false, `${titleOf(winner)} replaces it`);
    }
    if (equals.length === 0) continue;
    const rivals = [winner, ...equals].map(titleOf);
    const cure =
      "Keep one, or give them conditions that exclude each other. The app's own replacer beats any library's.";
    findings.complain({ code: 'conflicting-replacers', message: `${listOf(rivals)} each replace ${bean.name}.`, cure });
  }

  for (const [replacer, targets] of replacements) {
    if (!isActive(replacer)) continue;
    const label = labelOf(replacer.spec.replaces!);
    const contenders = targets.filter(wouldBeActive);
    const target = contenders[0] ?? targets[0];
    if (!target) {
      const cure =
        didYouMean(
          label,
          beans.map((bean) => bean.name),
        ) ?? 'Name a bean of this container. If it may be absent, drop replaces.';
      findings.complain({
        code: 'unknown-replacement',
        message: `${titleOf(replacer)} replaces ${label}, but there is no such bean.`,
        cure,
      });
    } else if (contenders.length > 1) {
      findings.complain({
        code: 'ambiguous-bean',
        message: `${titleOf(replacer)} replaces ${label}, which could be any of ${contenders.length} beans.`,
        details: { Candidates: contenders.map(titleOf) },
        cure: 'Replace one of them by a name that it alone has.',
      });
    } else if (!target.removedBy && target.replacers.find(isActive) === replacer) {
      replacer.aliases = [...new Set([replacer.name, ...replacer.aliases])].filter((alias) => alias !== target.name);
      replacer.name = target.name;
      replacer.naming = target.naming;
    } else {
      replacer.aliases = replacer.aliases.filter((alias) => alias !== target.name);
    }
  }
}
