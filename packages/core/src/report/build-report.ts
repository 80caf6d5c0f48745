import { labelOf } from '../definitions/key.js';
import type { Blueprint } from '../plan/blueprint.js';
import { type Element, type LinkedBean, titleOf } from '../plan/elements.js';
import type { Problem } from '../types/problem.js';
import type { BeanReport, ConfigurationReport, Report, ReportEntry } from '../types/report.js';
import { findingsOf } from './reasons.js';

export function buildReport({ elements, environment, findings }: Blueprint): Report {
  const beans: BeanReport[] = [];
  const configurations: ConfigurationReport[] = [];
  const customizers: ReportEntry[] = [];
  for (const element of elements) {
    if (element.kind === 'customizer') customizers.push(entryOf(element));
    else if (element.kind === 'configuration') configurations.push({ ...entryOf(element), auto: element.spec.auto });
    else if (!element.hidden) beans.push(beanEntryOf(element));
  }
  const fragile = [...findings.restingOnClassNames].map((element): Problem => ({
    code: 'class-derived-name',
    message: `An outcome rests on the name of ${titleOf(element)}, which comes from a class and changes under a minifier.`,
    cure: 'Give it a name.',
  }));
  return {
    profiles: environment.profiles,
    beans,
    configurations,
    customizers,
    warnings: [...findings.warnings.values(), ...fragile],
  };
}

function entryOf(element: Element): ReportEntry {
  const [parent] = element.parents;
  return {
    name: element.name,
    status: element.status,
    reasons: findingsOf(element).map(({ condition, matched, message }) => ({ condition, matched, message })),
    ...(parent && { configuration: parent.name }),
    ...(element.package && { package: element.package }),
  };
}

function beanEntryOf(bean: LinkedBean): BeanReport {
  const { scope, primary, fallback, aliases } = bean;
  const dependencies = new Set([...bean.needs, ...bean.reaches].filter((each) => !each.hidden));
  return {
    ...entryOf(bean),
    provides: bean.keys.map(labelOf),
    scope,
    primary,
    fallback,
    aliases,
    dependencies: Array.from(dependencies, (each) => each.name),
    customizedBy: bean.customizers.map((customizer) => customizer.name),
  };
}
