import { reachable } from '../../model/graph.js';
import { Layer } from '../../settings/layer.js';
import type { LayeredEnvironment } from '../../settings/layered-environment.js';
import { parseName } from '../../settings/names.js';
import type { PropertySource } from '../../settings/source.js';
import type { Candidate, ConfigurationCandidate } from '../candidates.js';

/** The configurations' `defaults`, and who sees which. */
export class LibraryDefaults {
  /** Those whose defaults join the environment only if they turn out active. */
  readonly conditional: readonly ConfigurationCandidate[];
  private readonly owners = new Map<PropertySource, ConfigurationCandidate>();
  private readonly layer: Layer;
  private readonly common: LayeredEnvironment;

  constructor(
    private readonly base: LayeredEnvironment,
    candidates: readonly Candidate[],
  ) {
    for (const candidate of candidates) {
      if (candidate.kind !== 'configuration' || !candidate.spec.defaults || candidate.exclusion !== undefined) continue;
      this.owners.set({ ...candidate.spec.defaults, name: `defaults of ${candidate.name}` }, candidate);
    }
    this.layer = new Layer([...this.owners.keys()]);
    this.conditional = [...this.owners.values()].filter((owner) => !owner.unconditional);
    this.common = this.view(() => false);
  }

  /** The environment with the unconditional defaults and those of the configurations that have `joined`. */
  view(joined: (owner: ConfigurationCandidate) => boolean, onRead?: (name: string) => void): LayeredEnvironment {
    const visible = (source: PropertySource): boolean => {
      const owner = this.owners.get(source)!;
      return owner.unconditional || joined(owner);
    };
    return this.base.withDefaults({ layer: this.layer, visible }, onRead);
  }

  /** The environment for a candidate's conditions: it adds the defaults of the configurations that the candidate is in. */
  viewFor(
    candidate: Candidate | undefined,
    joined?: ReadonlySet<ConfigurationCandidate>,
    onRead?: (name: string) => void,
  ): LayeredEnvironment {
    if (!onRead && (!candidate || this.conditional.length === 0)) return this.common;
    // What has several importers is in none of them for certain: it may be active while any one is skipped.
    const enclosing = reachable(candidate ? [candidate] : [], (each) =>
      each.root || each.parents.length > 1 ? [] : each.parents,
    );
    return this.view((owner) => enclosing.has(owner) || joined?.has(owner) === true, onRead);
  }

  /** A default that `after` gives to one of the names and `before` does not, with the configuration that it is from. */
  newcomer(
    names: Iterable<string>,
    before: LayeredEnvironment,
    after: LayeredEnvironment,
  ): { name: string; owner: ConfigurationCandidate } | undefined {
    for (const name of names) {
      const seen = new Set(before.store.find(parseName(name)).map((hit) => hit.entry.source));
      const entry = after.store.find(parseName(name)).find((hit) => !seen.has(hit.entry.source))?.entry;
      const owner = entry && this.owners.get(entry.source);
      if (owner) return { name: entry.written, owner };
    }
    return undefined;
  }
}
