import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The nearest folder, at or above this one, with a package.json. */
export function packageFolderOf(folder: string): string | undefined {
  if (existsSync(join(folder, 'package.json'))) return folder;
  return dirname(folder) === folder ? undefined : packageFolderOf(dirname(folder));
}
