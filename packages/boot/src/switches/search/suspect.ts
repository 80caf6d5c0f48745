import type { Causes } from '../settings/switchboard.js';

/** A place where the wiring might have a fault, with all that decides whether it has. */
export interface Suspect {
  /** Names the place, such as "the dependency of signup on Mailer". */
  readonly label: string;
  readonly causes: Causes;
  /** Whether combinations of `size` settings or more can show nothing new there. Without it, all are tried. */
  readonly isSettled?: (size: number) => boolean;
}
