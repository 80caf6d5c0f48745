import { problemsOf } from '../../model/errors/adzuki-error.js';
import { didYouMean, listOf } from '../../model/errors/wording.js';
import { append } from '../../model/graph.js';
import { invalidKey, labelOf, toKey } from '../../model/key.js';
import type { Complain, Problem } from '../../model/problem.js';
import { NONE, toArray } from '../../model/values.js';
import type { Environment } from '../../settings/environment.js';
import type { PlanningContext } from '../context.js';
import { pullPredecessorsForward } from './auto-order.js';
import { type Auto, type FindAutos, followRef, isAuto, readAutos } from './read-autos.js';

const EXCLUDE_PROPERTY = 'adzuki.autoconfigure.exclude';
const AS_LIST = Object.freeze({ type: 'list' });

/** Reads, excludes and sorts the auto-configurations. The result does not depend on the order that they came in. */
export function arrangeAutos(
  entries: readonly unknown[],
  exclude: readonly unknown[],
  context: PlanningContext,
): Auto[] {
  const { environment } = context;
  environment.noteRead(EXCLUDE_PROPERTY, AS_LIST);
  const hasNothingToArrange = entries.length + exclude.length === 0 && !environment.hasReservedSettings;
  return hasNothingToArrange ? [] : sortedAutos(entries, exclude, context);
}

function sortedAutos(entries: readonly unknown[], exclude: readonly unknown[], context: PlanningContext): Auto[] {
  const { complain } = context.diagnostics;
  const autos = readAutos(entries, complain).sort((a, b) => a.spec.order - b.spec.order || compareText(a.name, b.name));
  const byName = new Map<string, Auto[]>();
  for (const auto of autos) append(byName, auto.name, auto);
  const bySource = new Map<unknown, Auto>(autos.map((auto) => [auto.source, auto]));
  const find: FindAutos = (reference) => {
    if (typeof reference !== 'string') return toArray(bySource.get(followRef(reference)));
    const named = byName.get(reference) ?? NONE;
    for (const auto of named) auto.namedElsewhere = true;
    return named;
  };

  applyExclusions(exclude, find, [...byName.keys()], context);
  for (const [name, namesakes] of byName) {
    const included = namesakes.filter((auto) => !auto.excludedBy);
    if (included.length > 1) complain(duplicate(name, included));
  }
  return pullPredecessorsForward(autos, find, complain);
}

// By code unit, not by locale: the order must be the same on every machine.
function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

function duplicate(name: string, autos: readonly Auto[]): Problem {
  const packages = [...new Set(autos.flatMap((auto) => auto.package ?? []))].sort();
  const copies = autos.flatMap((auto) => (auto.origin === undefined ? [] : `${auto.package} ${auto.origin}`)).sort();
  return {
    code: 'duplicate-auto-configuration',
    message: `${autos.length} auto-configurations are named ${name}${packages.length ? `, in ${listOf(packages)}` : ''}.`,
    details: copies.length > 0 ? { Installed: copies } : undefined,
    cure: 'If one package is installed twice, keep one version of it. Otherwise give each a name of its own.',
  };
}

function applyExclusions(
  exclude: readonly unknown[],
  find: FindAutos,
  names: readonly string[],
  { environment, diagnostics }: PlanningContext,
): void {
  const apply = (reference: unknown, by: string, report: Complain): void => {
    const autos = find(reference);
    for (const auto of autos) auto.excludedBy ??= by;
    // Excluding one that is not installed here is harmless, and cannot be a typo.
    if (autos.length > 0 || isAuto(followRef(reference))) return;
    const key = toKey(reference);
    if (key === undefined) return report(invalidKey(reference, 'An entry of exclude'));
    const known =
      names.length > 0 ? `The auto-configurations are ${listOf(names, 'and', 20)}.` : 'There is none to exclude.';
    const message = `${labelOf(key)}, in ${by}, is not an auto-configuration of this app.`;
    report({ code: 'unknown-exclusion', message, cure: didYouMean(labelOf(key), names) ?? known });
  };
  for (const reference of exclude) apply(reference, 'the option exclude', diagnostics.complain);
  try {
    for (const name of (environment as Environment).get(EXCLUDE_PROPERTY, AS_LIST) ?? []) {
      // One settings file may serve apps with different packages, so an unknown name there only warns.
      if (name !== '') apply(name, `the property ${EXCLUDE_PROPERTY}`, diagnostics.warn);
    }
  } catch (thrown) {
    problemsOf(thrown, (message) => ({ code: 'invalid-property', message })).forEach(diagnostics.complain);
  }
}
