import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { FORMATS } from './files.js';

const APPLICATION = /^application-(.+?)(?:\.local)?(\.\w+)$/;
const DOTENV = /^\.env\.(.+?)(?:\.local)?$/;

/** The profiles, active or not, that have a file of their own. */
export function profilesWithFiles(root: string): string[] {
  const inRoot = namesIn(root);
  const application = [...inRoot, ...namesIn(join(root, 'config'))].flatMap((name) => {
    const [, profile, extension] = APPLICATION.exec(name) ?? [];
    return profile !== undefined && FORMATS.has(extension!.toLowerCase()) ? profile : [];
  });
  return [...application, ...inRoot.flatMap((name) => DOTENV.exec(name)?.[1] ?? [])];
}

function namesIn(directory: string): string[] {
  try {
    return readdirSync(directory);
  } catch {
    return []; // Files can be read from a directory that may not be listed.
  }
}
