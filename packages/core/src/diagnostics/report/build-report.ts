import { labelOf } from '../../model/key.js';
import type { Problem } from '../../model/problem.js';
import type { BeanReport, Report, ReportEntry } from '../../model/report.js';
import type { Candidate } from '../../plan/candidates.js';
import type { Decision } from '../../plan/decide/decision.js';
import type { LinkedBean } from '../../plan/link/linked-bean.js';
import type { BeanPlan } from '../../plan/plan-beans.js';
import { titleOf } from '../../plan/titles.js';
import { annotationsOf, formsOf } from './forms.js';
import { reasonsFor } from './reasons.js';

export function buildReport({ decision, graph, environment, context }: BeanPlan): Report {
  const { warnings, restingOnClassNames } = context.diagnostics;
  const fragile = Array.from(new Set(Array.from(restingOnClassNames, titleOf)), (title): Problem => ({
    code: 'class-derived-name',
    message: `An outcome rests on the name of ${title}, which comes from a class and changes under a minifier.`,
    cure: 'Give it a name.',
  }));
  const configurations = decision.candidates.filter((each) => each.kind === 'configuration');
  const customizers = decision.candidates.filter((each) => each.kind === 'customizer');
  return {
    profiles: environment.profiles,
    beans: graph.all.beans.filter((bean) => !bean.hidden).map(beanEntryOf),
    configurations: configurations.map((each) => ({ ...entryOf(each, decision), auto: each.spec.auto })),
    customizers: customizers.map((each) => entryOf(each, decision)),
    warnings: [...warnings.values(), ...fragile],
  };
}

function entryOf(candidate: Candidate, decision: Decision): ReportEntry {
  const [parent] = candidate.parents;
  return {
    name: candidate.name,
    status: decision.statusOf(candidate),
    reasons: reasonsFor(candidate, decision).map(({ condition, matched, message }) => ({
      condition,
      matched,
      message,
    })),
    ...(parent && { configuration: parent.name }),
    ...(candidate.package && { package: candidate.package }),
  };
}

function beanEntryOf(bean: LinkedBean): BeanReport {
  const { scope, primary, fallback, aliases } = bean;
  const dependencies = new Set([...bean.needs, ...bean.reaches].filter((each) => !each.hidden));
  const takes = formsOf(bean);
  return {
    ...entryOf(bean.candidate, bean.decision),
    provides: bean.keys.map(labelOf),
    scope,
    primary,
    fallback,
    aliases,
    dependencies: Array.from(dependencies, (each) => each.name),
    ...(takes.length > 0 && { takes }),
    ...(bean.annotations.length > 0 && { annotations: annotationsOf(bean) }),
    ...(bean.interceptors.length > 0 && { interceptedBy: bean.interceptors.map(({ name }) => name) }),
    customizedBy: bean.customizers.map(({ candidate }) => candidate.name),
  };
}
