import type { BeanReport, ConfigurationReport, Plan } from '@adzuki/core';
import { didYouMean, propertyHint } from '@adzuki/core/internal';
import type { Subject } from '../app/subject.js';
import { knownProperties } from '../lints/settings.js';
import { formatProblems, refuse, withoutCause } from '../support/failure.js';

interface Explanation {
  readonly name: string;
  readonly explanation: string;
  /** The candidates that have the name, provide a key with that label, or have such an annotation. */
  readonly beans: readonly BeanReport[];
  readonly configurations: readonly ConfigurationReport[];
}

export function explanationOf({ config }: Subject, plan: Plan, asked: string): Explanation {
  const { report } = plan;
  const namesOf = (bean: BeanReport): string[] => [
    bean.name,
    ...bean.aliases,
    ...bean.provides,
    ...annotationLabelsOf(bean),
  ];
  const others = [...report.configurations, ...report.customizers].map((each) => each.name);
  const known = [...report.beans.flatMap(namesOf), ...others];
  // A shared key is imported as `Database`, and labelled `adzuki.postgres.Database`.
  const longer = new Set(known.filter((each) => each.endsWith(`.${asked}`)));
  const name = known.includes(asked) || longer.size !== 1 ? asked : [...longer][0]!;
  return {
    name,
    explanation: known.includes(name)
      ? plan.explain(name)
      : explainAbsent(plan, name, known, knownProperties(config, plan)),
    beans: report.beans.filter((bean) => namesOf(bean).includes(name)),
    configurations: report.configurations.filter((configuration) => configuration.name === name),
  };
}

/** `@acme.retry`, from `@acme.retry on charge`. */
const annotationLabelsOf = ({ annotations = [] }: BeanReport): string[] =>
  annotations.map((each) => each.slice(0, each.indexOf(' on ')));

/** A key that is needed but has no candidate at all is known only to the problem that it causes. */
function explainAbsent(
  { problems, environment }: Plan,
  name: string,
  known: readonly string[],
  properties: readonly string[],
): string {
  const missed = problems.filter(({ code, message }) => code === 'missing-bean' && message.endsWith(` ${name}.`));
  if (missed.length > 0) return formatProblems('start', missed.map(withoutCause));
  return refuse({
    code: 'unknown-name',
    message: `No bean, key or configuration is called ${name}.`,
    cure:
      propertyHint(name, environment, properties) ??
      didYouMean(name, known) ??
      '`adzuki beans --all` lists the beans and their keys.',
  });
}
