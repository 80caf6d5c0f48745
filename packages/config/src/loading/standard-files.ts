import { join } from 'node:path';
import type { Format } from '../formats/document.js';
import { readDotenv } from '../formats/dotenv.js';
import { type Files, FORMATS } from './files.js';

const EXTENSIONS = [...FORMATS].filter(([, format]) => format !== readDotenv);

/** A file that is to be read. `forProfile` says that it is read only under a profile. */
export interface Wanted {
  readonly path: string;
  readonly format: Format;
  readonly forProfile: boolean;
}

/** The suffixes of a file's name, highest first, and whether each is for a profile. */
function variantsOf(mark: string, active: readonly string[]): (readonly [suffix: string, forProfile: boolean])[] {
  const profiles = active.toReversed();
  return [
    ...profiles.map((profile) => [`${mark}${profile}.local`, true] as const),
    ...profiles.map((profile) => [`${mark}${profile}`, true] as const),
    ['.local', false],
    ['', false],
  ];
}

/** The `.env` files that are there, highest first. */
export function dotenvFiles(files: Files, profiles: readonly string[]): Wanted[] {
  return variantsOf('.', profiles).flatMap(([suffix, forProfile]) => {
    const path = join(files.root, `.env${suffix}`);
    // A directory named .env is a Python environment. Under the profile `local`, .env.local is still for all.
    const wanted = { path, format: readDotenv, forProfile: forProfile && suffix !== '.local' };
    return files.kindOf(path) === 'file' ? wanted : [];
  });
}

/** The application files that are there, highest first. `local` includes those that belong to one machine. */
export function applicationFiles(files: Files, profiles: readonly string[], local: boolean): Wanted[] {
  const { root } = files;
  const variants = variantsOf('-', profiles).filter(([suffix]) => local || !suffix.endsWith('.local'));
  return variants.flatMap(([suffix, forProfile]) =>
    [join(root, 'config'), root].flatMap((directory) =>
      EXTENSIONS.flatMap(([extension, format]) => {
        // application.YAML works on Windows and macOS, and must not fall silent on Linux.
        const path = [extension, extension.toUpperCase()]
          .map((ending) => join(directory, `application${suffix}${ending}`))
          .find((each) => files.kindOf(each));
        return path ? { path, format, forProfile } : [];
      }),
    ),
  );
}
