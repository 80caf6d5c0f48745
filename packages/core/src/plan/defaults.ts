import { Layer } from '../environment/layer.js';
import type { LayeredEnvironment } from '../environment/layered-environment.js';
import { parseName } from '../environment/names.js';
import type { PropertySource } from '../environment/source.js';
import { reachable } from '../support/graph.js';
import type { Configuration, Element } from './elements.js';

/** The configurations' `defaults`, and who sees which. */
export class Defaults {
  /** Those whose defaults join the environment only if they turn out active. */
  readonly conditional: readonly Configuration[];
  private readonly owners = new Map<PropertySource, Configuration>();
  private readonly layer: Layer;
  private readonly common: LayeredEnvironment;

  constructor(
    private readonly base: LayeredEnvironment,
    elements: readonly Element[],
  ) {
    for (const element of elements) {
      if (element.kind !== 'configuration' || !element.spec.defaults || element.status === 'excluded') continue;
      this.owners.set({ ...element.spec.defaults, name: `defaults of ${element.name}` }, element);
    }
    this.layer = new Layer([...this.owners.keys()]);
    this.conditional = [...this.owners.values()].filter((owner) => !owner.unconditional);
    this.common = this.view(() => false);
  }

  /** The environment with the unconditional defaults and those of the configurations that have `joined`. */
  view(joined: (owner: Configuration) => boolean, onRead?: (name: string) => void): LayeredEnvironment {
    const visible = (source: PropertySource): boolean => {
      const owner = this.owners.get(source)!;
      return owner.unconditional || joined(owner);
    };
    return this.base.withDefaults({ layer: this.layer, visible }, onRead);
  }

  /** The environment for an element's conditions: it adds the defaults of the configurations that the element is in. */
  viewFor(
    element: Element | undefined,
    joined?: ReadonlySet<Configuration>,
    onRead?: (name: string) => void,
  ): LayeredEnvironment {
    if (!onRead && (!element || this.conditional.length === 0)) return this.common;
    // What has several importers is in none of them for certain: it may be active while any one is skipped.
    const enclosing = reachable(element ? [element] : [], (each) =>
      each.root || each.parents.length > 1 ? [] : each.parents,
    );
    return this.view((owner) => enclosing.has(owner) || joined?.has(owner) === true, onRead);
  }

  /** A default that `after` gives to one of the names and `before` does not, with the configuration that it is from. */
  newcomer(
    names: Iterable<string>,
    before: LayeredEnvironment,
    after: LayeredEnvironment,
  ): { name: string; owner: Configuration } | undefined {
    for (const name of names) {
      const seen = new Set(before.find(parseName(name)).map((hit) => hit.entry.source));
      const entry = after.find(parseName(name)).find((hit) => !seen.has(hit.entry.source))?.entry;
      const owner = entry && this.owners.get(entry.source);
      if (owner) return { name: entry.written, owner };
    }
    return undefined;
  }
}
