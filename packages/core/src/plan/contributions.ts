import { append, reachable } from '../support/graph.js';
import { NONE } from '../support/values.js';
import type { Configuration, Element } from './elements.js';

export const childrenOf = (element: Element): readonly Element[] =>
  element.kind === 'configuration' ? element.children : NONE;

/** An element and all that it brings in, which its own conditions do not see. */
export class Contributions extends Set<Element> {
  /** For what is imported elsewhere too: those other importers. While one is active, it is there anyway. */
  private importers: Map<Element, Configuration[]> | undefined;

  static of(element: Element): Contributions {
    const own = new Contributions().add(element);
    if (element.kind !== 'configuration') return own;
    const imported = (each: Element): Element[] => childrenOf(each).filter((child) => !child.root && child !== element);
    for (const each of own) for (const child of imported(each)) own.add(child);
    for (const entry of own) {
      const outsiders = entry === element ? NONE : entry.parents.filter((parent) => !own.has(parent));
      if (outsiders.length === 0) continue;
      own.importers ??= new Map();
      for (const shared of reachable([entry], imported))
        for (const outsider of outsiders) append(own.importers, shared, outsider);
    }
    return own;
  }

  otherImportersOf(element: Element): readonly Configuration[] {
    return this.importers?.get(element) ?? NONE;
  }

  hides(element: Element, isOn: (importer: Configuration) => boolean): boolean {
    return this.has(element) && !this.otherImportersOf(element).some(isOn);
  }
}
