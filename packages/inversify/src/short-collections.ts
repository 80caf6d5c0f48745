// Where one bean of a key wins, it answers alone, to `@multiInject` too. That cannot be prevented, but a finished plan
// shows it, so that it is at least not silent.
import { type Key, labelOf } from '@adzuki/core';

/** The parts of inversify's plan that lead to dependencies. An array of bindings is a collection. */
export interface ServiceNode {
  readonly serviceIdentifier?: unknown;
  readonly bindings?: BindingNode | readonly BindingNode[];
}

interface BindingNode {
  readonly binding?: { readonly id: number };
  readonly constructorParams?: readonly (ServiceNode | undefined)[];
  readonly propertyParams?: ReadonlyMap<unknown, ServiceNode>;
  readonly params?: readonly ServiceNode[];
}

export class ShortCollections {
  /** The identifiers of which a losing bean was held back while the present plan was made. */
  private readonly heldBack = new Map<unknown, Key>();
  /** The bindings that yield beans. */
  private readonly ofBeans = new Set<number | undefined>();
  private readonly warned = new Set<unknown>();

  constructor(private readonly warn: (message: string) => void) {}

  noteBinding({ id }: { readonly id: number }): void {
    this.ofBeans.add(id);
  }

  noteHeldBack(id: unknown, key: Key): void {
    if (!this.warned.has(id)) this.heldBack.set(id, key);
  }

  inspect(root: ServiceNode): void {
    const nodes = new Set(this.heldBack.size > 0 ? [root] : []);
    for (const { serviceIdentifier: id, bindings = [] } of nodes) {
      for (const { constructorParams = [], propertyParams, params = [] } of [bindings].flat()) {
        for (const node of [...constructorParams, ...(propertyParams?.values() ?? []), ...params])
          if (node) nodes.add(node);
      }
      const key = this.heldBack.get(id);
      const members: readonly BindingNode[] = Array.isArray(bindings) ? bindings : [];
      const hasOneBean = members.filter(({ binding }) => this.ofBeans.has(binding?.id)).length === 1;
      if (key === undefined || !hasOneBean || this.warned.has(id)) continue;
      this.warned.add(id);
      this.warn(
        `A collection of ${labelOf(key)} from inversify leaves out the beans that lose to another. ` +
          'For them all, add @named(EVERY_BEAN). [short-collection]',
      );
    }
    this.heldBack.clear();
  }
}
