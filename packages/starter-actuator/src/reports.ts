// The beans, conditions and env endpoints, in the shapes that Spring Boot's have.
import type { BeanReport, Container, Environment, PlannedBean, Reason, Report, ReportEntry } from '@adzuki/core';
import { byUniqueName, objectOf } from './names.js';

const inContext = (contents: object): object => ({ contexts: { application: contents } });

/** The active beans, under the names that the endpoints know them by. */
export function activeBeans({ plan, report }: Container): Map<string, { bean: PlannedBean; entry: BeanReport }> {
  const beans = plan.beans.map((bean, i) => ({ bean, entry: report.beans[i]! }));
  return byUniqueName(
    beans.filter(({ bean }) => bean.status === 'active'),
    ({ bean }) => bean.name,
  );
}

/** Leaves out the lazy singletons that are not built yet. */
export function beansReport(container: Container): object {
  const listed = [...activeBeans(container)].filter(
    ([, { bean }]) => bean.scope !== 'singleton' || bean.eager || container.peek(bean) !== undefined,
  );
  const beans = objectOf(listed, ({ entry: { aliases, scope, provides, configuration, dependencies } }) => ({
    aliases,
    scope,
    type: provides[0],
    resource: configuration,
    dependencies,
  }));
  return inContext({ beans });
}

export function conditionsReport({ configurations, beans, customizers }: Report): object {
  const titleOf = ({ name, configuration }: ReportEntry): string => (configuration ? `${configuration}#${name}` : name);
  const entries = [...byUniqueName([...configurations, ...beans, ...customizers], titleOf)];
  const findings = (reasons: readonly Reason[], outcome: boolean): object[] =>
    reasons.filter(({ matched }) => matched === outcome).map(({ condition, message }) => ({ condition, message }));
  const positive = entries.filter(([, { status, reasons }]) => status === 'active' && reasons.length > 0);
  const negative = entries.filter(([, { status }]) => status === 'skipped' || status === 'replaced');
  return inContext({
    positiveMatches: objectOf(positive, ({ reasons }) => findings(reasons, true)),
    negativeMatches: objectOf(negative, ({ reasons }) => ({
      notMatched: findings(reasons, false),
      matched: findings(reasons, true),
    })),
    exclusions: configurations.filter(({ status }) => status === 'excluded').map(({ name }) => name),
    unconditionalClasses: configurations
      .filter(({ auto, status, reasons }) => auto && status === 'active' && reasons.length === 0)
      .map(({ name }) => name),
  });
}

/** Highest source first, with the values that higher ones hide. */
export function envReport(environment: Environment): object {
  const values = environment.describe().flatMap((setting) => [setting, ...setting.hides]);
  return {
    activeProfiles: environment.profiles.filter((profile) => profile !== 'default'),
    defaultProfiles: ['default'],
    propertySources: [...new Set(environment.sources)].map((name) => ({
      name,
      properties: objectOf(
        values.filter(({ source }) => source === name).map((shown) => [shown.name, shown] as const),
        // `describe` masks by name. A secret may also have been copied under a harmless one.
        ({ value, origin }) => ({ value: environment.redact(value), origin }),
      ),
    })),
  };
}
