import type { Source } from '../../definitions/definition.js';
import type { ConfigurationSpec, Naming } from '../../definitions/spec.js';
import type { Ref } from '../../model/key-types.js';
import { labelOf, tagOf, toKey } from '../../model/key.js';
import type { Complain, Problem } from '../../model/problem.js';
import { isObject } from '../../model/values.js';
import type { DiscoveredAutoConfiguration } from '../options.js';
import { readSource } from './read-source.js';
import { openSources, type Single, sourceKind } from './sources.js';

/** An auto-configuration, with what discovery knows of it. */
export interface Auto {
  readonly source: Single;
  readonly spec: ConfigurationSpec;
  readonly faults: Problem[];
  readonly name: string;
  readonly naming: Naming;
  readonly package: string | undefined;
  /** Its package's version, and who brings that. */
  readonly origin: string | undefined;
  /** What excluded it, if anything did. */
  excludedBy?: string;
  /** Something refers to it by name. */
  namedElsewhere?: boolean;
}

export const isAuto = (value: unknown): boolean => sourceKind(value) === 'auto-configuration';

const isModule = (value: object): boolean => Symbol.toStringTag in value || '__esModule' in value;

const isDiscovered = (entry: unknown): entry is DiscoveredAutoConfiguration =>
  isObject(entry) && 'autoConfiguration' in entry && !isModule(entry);

/** Each auto-configuration once. Where one is both listed and discovered, what discovery knows is kept. */
export function readAutos(entries: readonly unknown[], complain: Complain): Auto[] {
  const autos = new Map<Single, Auto>();
  for (const [i, entry] of entries.entries()) {
    const known: DiscoveredAutoConfiguration = isDiscovered(entry) ? entry : { autoConfiguration: entry as Source };
    // A module may export other definitions too, for its auto-configurations to import.
    const sources = openSources([known.autoConfiguration], '', () => undefined).filter(isAuto);
    if (sources.length === 0) complain(noAutoConfiguration(known, i));
    for (const source of sources) if (!autos.has(source) || known === entry) autos.set(source, readAuto(source, known));
  }
  return [...autos.values()];
}

function readAuto(source: Single, known: DiscoveredAutoConfiguration): Auto {
  const faults: Problem[] = [];
  const spec = readSource(source, (problem) => faults.push(problem)) as ConfigurationSpec;
  const recordedName = spec.naming === 'explicit' ? undefined : known.name;
  const naming = recordedName ? 'explicit' : spec.naming;
  return {
    source,
    spec,
    faults,
    name: recordedName ?? spec.name,
    naming,
    package: known.package,
    origin: known['~origin'],
  };
}

function noAutoConfiguration(entry: DiscoveredAutoConfiguration, place: number): Problem {
  const key = toKey(entry.autoConfiguration);
  const what = entry.package ?? (key === undefined ? `Entry ${place + 1} of autoConfigurations` : labelOf(key));
  if (entry.autoConfiguration instanceof Promise)
    return {
      code: 'invalid-source',
      message: `${what} is a promise.`,
      cure: 'Await it first, or import it statically.',
    };
  return {
    code: 'invalid-source',
    message: `${what} is not an auto-configuration, and exports none.`,
    cure: 'Use @AutoConfiguration or autoConfiguration(...). Other classes and definitions go in beans.',
  };
}

/** The auto-configurations that a name, a class, a definition or a `ref` stands for. */
export type FindAutos = (reference: unknown) => readonly Auto[];

export function followRef(reference: unknown): unknown {
  if (tagOf(reference) !== 'ref') return reference;
  try {
    return (reference as Ref).get();
  } catch {
    return undefined;
  }
}
