import type { Link, LinkedBean } from './linked-bean.js';
import type { Miss } from './miss.js';

/** Has a say in what dependencies lead to. */
export interface LinkExtension {
  /** The link for `all` of these beans, in this container and in its descendants. */
  readonly linkArray: (beans: readonly LinkedBean[]) => Link;
  /** What one of a bean's dependencies leads to, where the beans alone give `link`. */
  relink(link: Link | Miss, dep: unknown, bean: LinkedBean): Link | Miss;
}
