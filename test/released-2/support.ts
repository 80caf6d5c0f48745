import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';

export * from '../released/support.js';

export const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Matches a list in which some item has these members. */
export const including = (members: object) => expect.arrayContaining([expect.objectContaining(members)]);

/** Matches an error, a plan or a command's result that has this problem. */
export const withCode = (code: string) => ({ problems: including({ code }) });

/** A promise that stays pending until the test opens it. */
export function gate() {
  let open!: () => void;
  return { opened: new Promise<void>((resolve) => (open = resolve)), open };
}
