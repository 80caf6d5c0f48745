import { type Container, labelOf, nearMatches, type Plan, refuse, type Report, type ReportEntry } from '@adzuki/core';
import { aimOf, type Target } from './target.js';

/** Matchers for a container or a plan. A string means a bean's name or a key's label. */
export interface BeanMatchers<R = unknown> {
  /** Some bean of the key or name is active. */
  toHaveActiveBean(target: Target): R;
  /**
   * The key or name has candidates, and none is active. `reason` must match a failed condition's message or name, of a
   * candidate or of a configuration that it is in.
   */
  toHaveSkippedBean(target: Target, reason?: string | RegExp): R;
}

interface MatcherResult {
  pass: boolean;
  message(): string;
}

function planOf(received: unknown): Plan {
  const plan = (received as Partial<Container> | undefined)?.plan ?? received;
  if (Array.isArray((plan as Partial<Plan> | undefined)?.beans)) return plan as Plan;
  const message = 'The bean matchers take a container or a plan.';
  const cure = 'Pass what start() or plan() gives, and await it if it is a promise.';
  return refuse({ code: 'invalid-option', message, cure }, 'match');
}

function examine(received: unknown, target: Target): { plan: Plan; entries: ReportEntry[]; label: string } {
  const plan = planOf(received);
  const { provides, name } = aimOf(target);
  const entries = plan.report.beans.filter((entry, i) => {
    const isNamed = (wanted: string): boolean => entry.name === wanted || entry.aliases.includes(wanted);
    if (typeof target === 'string') return isNamed(target) || entry.provides.includes(target);
    return (name === undefined || isNamed(name)) && (provides === undefined || plan.beans[i]!.keys.includes(provides));
  });
  // Under `not`, a misspelt name would pass for ever.
  const isUnknown = typeof target === 'string' && entries.length === 0;
  const [meant] = isUnknown
    ? nearMatches(
        target,
        plan.report.beans.map((entry) => entry.name),
      )
    : [];
  if (meant) {
    const problem = {
      code: 'unknown-name',
      message: `No candidate is called ${target as string}.`,
      cure: `Did you mean ${meant}? If not, write named(...).`,
    };
    return refuse(problem, 'match');
  }
  return { plan, entries, label: name ?? labelOf(provides!) };
}

function failedReasons(entry: ReportEntry, report: Report): string[] {
  const lineage = new Set([entry]);
  for (const { configuration } of lineage) {
    const parent = report.configurations.find(({ name }) => name === configuration);
    if (parent) lineage.add(parent);
  }
  const failed = [...lineage].flatMap(({ reasons }) => reasons.filter(({ matched }) => !matched));
  return failed.flatMap(({ message, condition }) => [message, condition]);
}

function result(pass: boolean, label: string, expectation: string, explain: () => string): MatcherResult {
  return { pass, message: () => `Expected ${label} ${pass ? 'not ' : ''}to be ${expectation}.\n\n${explain()}` };
}

const isActive = (entry: ReportEntry): boolean => entry.status === 'active';

export const matchers = {
  toHaveActiveBean(received: unknown, target: Target): MatcherResult {
    const { plan, entries, label } = examine(received, target);
    return result(entries.some(isActive), label, 'active', () => plan.explain(target));
  },

  toHaveSkippedBean(received: unknown, target: Target, reason?: string | RegExp): MatcherResult {
    const { plan, entries, label } = examine(received, target);
    const fits = (text: string): boolean =>
      typeof reason === 'string' ? text.includes(reason) : text.search(reason!) >= 0;
    const skipped = entries.length > 0 && !entries.some(isActive);
    const explained = reason === undefined || entries.some((entry) => failedReasons(entry, plan.report).some(fits));
    const because =
      reason === undefined ? '' : ` for the reason ${typeof reason === 'string' ? `"${reason}"` : String(reason)}`;
    return result(skipped && explained, label, `skipped${because}`, () => plan.explain(target));
  },
};
