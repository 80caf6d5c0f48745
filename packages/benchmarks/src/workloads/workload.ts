import type { Library } from '../libraries.js';

/** One thing that is measured for every library that can do it. */
export interface Workload {
  readonly title: string;
  readonly unit: string;
  /** May load the library, so a process that measures never asks. */
  appliesTo(library: Library): boolean | Promise<boolean>;
  /** Takes one sample, and throws if the library's results are wrong. */
  run(library: Library): Promise<number>;
}
