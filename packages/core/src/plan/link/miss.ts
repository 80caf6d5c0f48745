import type { Key } from '../../model/key-types.js';
import type { Problem } from '../../model/problem.js';
import { NONE } from '../../model/values.js';
import type { Link, LinkedBean } from './linked-bean.js';

/** A key, a name or both, that something asked for. */
export interface Wanted {
  readonly key: Key | undefined;
  readonly name: string | undefined;
}

export interface Missing {
  readonly kind: 'miss';
  readonly why: 'missing';
  /** Empty where it is a property that is missing. */
  readonly wanted: readonly Wanted[];
  readonly problems: readonly Problem[];
}

/** Why a dependency has no link. */
export type Miss =
  | Missing
  | {
      readonly kind: 'miss';
      readonly why: 'ambiguous';
      readonly wanted: Wanted;
      readonly candidates: readonly LinkedBean[];
    }
  | {
      readonly kind: 'miss';
      readonly why: 'invalid';
      readonly problems: readonly Problem[];
      /** It is the properties that are at fault, and not how the dependency is written. */
      readonly isOfValue?: boolean;
    };

export const missing = (wanted: readonly Wanted[], problems: readonly Problem[] = NONE): Missing => ({
  kind: 'miss',
  why: 'missing',
  wanted,
  problems,
});

export const ambiguous = (wanted: Wanted, candidates: readonly LinkedBean[]): Miss => ({
  kind: 'miss',
  why: 'ambiguous',
  wanted,
  candidates,
});

export const invalid = (...problems: Problem[]): Miss => ({ kind: 'miss', why: 'invalid', problems });

export const isMissing = (link: Link | Miss): link is Missing => link.kind === 'miss' && link.why === 'missing';
