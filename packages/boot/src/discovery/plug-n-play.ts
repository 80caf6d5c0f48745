import Module from 'node:module';
import { join, sep } from 'node:path';
import type { Problem } from '@adzuki/core';

/** Plug'n'Play adds this to Node's loader. It gives `null` for a path that is in none of its projects. */
type PatchedLoader = { findPnpApi?: (path: string) => unknown };

/** Whether Plug'n'Play keeps a folder's packages, so that the lack of one in `node_modules` says nothing. */
export const usesPlugAndPlay = (folder: string): boolean =>
  Boolean((Module as PatchedLoader).findPnpApi?.(join(folder, sep)));

export const PLUG_AND_PLAY: Problem = {
  code: 'plug-n-play',
  message: "The project uses Plug'n'Play, so there is no node_modules in which to find starters and other packages.",
  cure: 'Run `yarn config set nodeLinker node-modules`, then `yarn install`. Under pnpm, remove the setting node-linker.',
};
