import { labelOf } from '../definitions/key.js';
import { didYouMean, listOf } from '../errors/wording.js';
import type { Key } from '../types/keys.js';
import type { Problem } from '../types/problem.js';
import { BeanIndex } from './bean-index.js';
import { type LinkedBean, overrideLabel } from './elements.js';
import type { Findings } from './findings.js';

/** Removes the beans that each override stands in for, before any condition looks at them. A later override wins. */
export function applyOverrides(
  beans: readonly LinkedBean[],
  ancestors: readonly BeanIndex[],
  findings: Findings,
): void {
  const index = new BeanIndex(beans);
  for (const override of beans.filter((bean) => bean.override)) {
    const { declared, type, naming, name } = override.spec;
    const byName = naming === 'explicit';
    const statesKeys = declared.length > 0 && declared[0] !== type;
    const search = (among: BeanIndex): readonly LinkedBean[] =>
      byName
        ? among.withName(name).filter((bean) => !statesKeys || declared.some((key) => bean.keys.includes(key)))
        : declared.flatMap((key) => among.withKey(key));
    const isEarlier = (bean: LinkedBean): boolean => bean.index < override.index && (!byName || bean.name === name);
    const local = [...new Set(search(index))].filter((bean) => !bean.override || isEarlier(bean));
    const matches = [...local, ...ancestors.flatMap(search)];

    const unmatched = byName ? [] : declared.filter((key) => !matches.some((bean) => bean.keys.includes(key)));
    if (matches.length === 0 || unmatched.length > 0) findings.complain(matchesNothing(override, unmatched, beans));
    if (matches.length === 0) continue;

    for (const bean of local) {
      if (bean.removedBy && byName) bean.removedBy.aliases = bean.removedBy.aliases.filter((alias) => alias !== name);
      if (byName) findings.restsOnName(bean);
      if (bean.status === 'excluded' || bean.removedBy) continue;
      bean.status = 'replaced';
      bean.removedBy = override;
    }
    const originals = matches.filter((bean) => !bean.override);
    const names = byName ? [name] : [...new Set(originals.map((bean) => bean.name))];
    if (names.length === 1) override.name = names[0]!;
    override.aliases = [...new Set([name, ...names, ...originals.flatMap((bean) => bean.aliases)])].filter(
      (alias) => alias !== override.name,
    );
    if (byName) {
      // It ranks as the best of the originals: which of them would have been active is not known.
      const specs = matches.map((bean) => bean.spec);
      const own = override.spec;
      override.spec = {
        ...own,
        keys: statesKeys ? own.keys : [...new Set([...own.keys, ...matches.flatMap((bean) => bean.keys)])],
        primary: own.primary || specs.some((spec) => spec.primary),
        fallback: own.fallback || specs.every((spec) => spec.fallback),
        order: own.order ?? specs.find((spec) => spec.order !== undefined)?.order,
        qualifiedOnly: own.qualifiedOnly || specs.every((spec) => spec.qualifiedOnly),
      };
    }
  }
  for (const bean of beans) {
    if (bean.removedBy) bean.note('override', false, `${overrideLabel(bean.removedBy)} takes its place`);
    // What a removed bean replaced does not come back.
    if (bean.replacers.length > 0) bean.replacers = [...new Set(bean.replacers.map(standInFor))];
  }
}

/** The bean itself, or the override that is there in its place. */
export function standInFor(bean: LinkedBean): LinkedBean {
  return bean.removedBy ? standInFor(bean.removedBy) : bean;
}

function matchesNothing(override: LinkedBean, keys: readonly Key[], beans: readonly LinkedBean[]): Problem {
  const others = beans.filter((bean) => !bean.override);
  const labels = keys.map(labelOf);
  const known = labels.length > 0 ? others.flatMap((bean) => bean.keys.map(labelOf)) : others.map((bean) => bean.name);
  const wanted = labels[0] ?? override.name;
  const twin =
    labels.length > 0
      ? `Another key is also labelled ${wanted}: a package may be installed twice.`
      : 'A bean of that name provides other keys.';
  const hint = known.includes(wanted) ? twin : didYouMean(wanted, known);
  return {
    code: 'unmatched-override',
    message: `An override matches nothing: no bean, active or skipped, ${labels.length > 0 ? `provides ${listOf(labels, 'or')}` : `is named ${wanted}`}.`,
    cure: hint ?? 'Give the key to override in provides. To add a new bean, list it in beans.',
  };
}
