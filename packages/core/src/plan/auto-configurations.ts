import { invalidKey, labelOf, tagOf, toKey } from '../definitions/key.js';
import type { ConfigurationSpec, Naming } from '../definitions/spec.js';
import type { Environment } from '../environment/environment.js';
import { problemsOf } from '../errors/adzuki-error.js';
import { didYouMean, listOf } from '../errors/wording.js';
import { append, components, cycleThrough } from '../support/graph.js';
import { isObject } from '../support/values.js';
import type { Ref } from '../types/keys.js';
import type { Problem } from '../types/problem.js';
import type { Findings } from './findings.js';
import type { DiscoveredAutoConfiguration } from './options.js';
import { openSources, readSource, type Single, sourceKind } from './sources.js';

const EXCLUDE_PROPERTY = 'adzuki.autoconfigure.exclude';

export interface Auto {
  readonly source: Single;
  readonly spec: ConfigurationSpec;
  readonly faults: Problem[];
  readonly name: string;
  readonly naming: Naming;
  readonly package: string | undefined;
  /** What excluded it, if anything did. */
  excludedBy?: string;
  /** Something refers to it by name. */
  namedElsewhere?: boolean;
}

export const isAuto = (value: unknown): boolean => sourceKind(value) === 'auto-configuration';

/** Reads, excludes and sorts the auto-configurations. The result does not depend on the order that they came in. */
export function arrangeAutos(
  listed: readonly unknown[],
  exclude: readonly unknown[],
  environment: Environment,
  findings: Findings,
): Auto[] {
  const autos = readAutos(listed, findings).sort((a, b) => a.spec.order - b.spec.order || compareText(a.name, b.name));
  const byName = new Map<string, Auto[]>();
  for (const auto of autos) append(byName, auto.name, auto);
  const bySource = new Map<unknown, Auto>(autos.map((auto) => [auto.source, auto]));
  const find = (reference: unknown): Auto[] => {
    const named = typeof reference === 'string' ? byName.get(reference) : undefined;
    for (const auto of named ?? []) auto.namedElsewhere = true;
    const auto = bySource.get(followRef(reference));
    return named ?? (auto ? [auto] : []);
  };

  applyExclusions(exclude, environment, find, [...byName.keys()], findings);
  for (const [name, rivals] of byName) {
    const included = rivals.filter((auto) => !auto.excludedBy);
    if (included.length < 2) continue;
    const packages = [...new Set(included.flatMap((auto) => auto.package ?? []))].sort();
    findings.complain({
      code: 'duplicate-auto-configuration',
      message: `${included.length} auto-configurations are named ${name}${packages.length ? `, in ${listOf(packages)}` : ''}.`,
      cure: 'If one package is installed twice, keep one version of it. Otherwise give each a name of its own.',
    });
  }
  return pullPredecessorsForward(autos, find, findings);
}

// By code unit, not by locale: the order must be the same on every machine.
const compareText = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

function followRef(reference: unknown): unknown {
  if (tagOf(reference) !== 'ref') return reference;
  try {
    return (reference as Ref).get();
  } catch {
    return undefined;
  }
}

function readAutos(listed: readonly unknown[], findings: Findings): Auto[] {
  const autos = new Map<Single, Auto>();
  for (const [i, entry] of listed.entries()) {
    const isDiscovered = isObject(entry) && 'autoConfiguration' in entry && !isModule(entry);
    const known = (isDiscovered ? entry : { autoConfiguration: entry }) as object as DiscoveredAutoConfiguration;
    // A module may export other definitions too, for its auto-configurations to import.
    const sources = openSources([known.autoConfiguration], '', () => undefined).filter(isAuto);
    if (sources.length === 0) {
      const key = toKey(known.autoConfiguration);
      const what = known.package ?? (key === undefined ? `Entry ${i + 1} of autoConfigurations` : labelOf(key));
      const cure = 'Use @AutoConfiguration or autoConfiguration(...). Other classes and definitions go in beans.';
      findings.complain({
        code: 'invalid-source',
        message: `${what} is not an auto-configuration, and exports none.`,
        cure,
      });
    }
    for (const source of sources) {
      if (autos.has(source) && !isDiscovered) continue;
      const faults: Problem[] = [];
      const spec = readSource(source, (problem) => faults.push(problem)) as ConfigurationSpec;
      const recorded = spec.naming === 'explicit' ? undefined : known.name;
      const naming = recorded ? 'explicit' : spec.naming;
      autos.set(source, { source, spec, faults, name: recorded ?? spec.name, naming, package: known.package });
    }
  }
  return [...autos.values()];
}

const isModule = (value: object): boolean => Symbol.toStringTag in value || '__esModule' in value;

function applyExclusions(
  exclude: readonly unknown[],
  environment: Environment,
  find: (reference: unknown) => Auto[],
  names: readonly string[],
  findings: Findings,
): void {
  const apply = (reference: unknown, by: string, report: (problem: Problem) => void): void => {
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
  for (const reference of exclude) apply(reference, 'the option exclude', findings.complain);
  try {
    for (const name of environment.get(EXCLUDE_PROPERTY, { type: 'list' }) ?? []) {
      // One settings file may serve apps with different packages, so an unknown name there only warns.
      if (name !== '') apply(name, `the property ${EXCLUDE_PROPERTY}`, findings.warn);
    }
  } catch (thrown) {
    problemsOf(thrown, (message) => ({ code: 'invalid-property', message })).forEach(findings.complain);
  }
}

function pullPredecessorsForward(autos: Auto[], find: (reference: unknown) => Auto[], findings: Findings): Auto[] {
  const places = new Map(autos.map((auto, place) => [auto, place]));
  const predecessors = new Map<Auto, Auto[]>();
  for (const auto of autos) {
    for (const side of ['after', 'before'] as const) {
      for (const reference of auto.spec[side]) {
        if (toKey(reference) === undefined && !isAuto(followRef(reference))) {
          auto.faults.push(invalidKey(reference, `An entry of ${side} on ${auto.name}`));
        }
        for (const other of find(reference)) {
          if (side === 'after') append(predecessors, auto, other);
          else append(predecessors, other, auto);
        }
      }
    }
  }
  for (const earlier of predecessors.values()) earlier.sort((a, b) => places.get(a)! - places.get(b)!);

  const predecessorsOf = (auto: Auto): Auto[] => predecessors.get(auto) ?? [];
  const groups = components(autos, predecessorsOf);
  for (const group of groups) {
    if (group.length === 1 && !predecessorsOf(group[0]!).includes(group[0]!)) continue;
    const cycle = cycleThrough(group[0]!, group, predecessorsOf);
    const edges = cycle.slice(1).map((earlier, i) => {
      const later = cycle[i]!;
      const saysAfter = later.spec.after.some((reference) => find(reference).includes(earlier));
      return saysAfter ? `${later.name} is after ${earlier.name}` : `${earlier.name} is before ${later.name}`;
    });
    findings.complain({
      code: 'order-cycle',
      message: 'Auto-configurations are ordered in a cycle.',
      details: { Edges: edges },
      cure: 'Remove one edge. Conditions see every bean whatever the order, which only settles ties between defaults.',
    });
  }
  return groups.flat();
}
