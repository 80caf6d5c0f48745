import { join, resolve } from 'node:path';
import type { Format } from '../formats/document.js';
import { type Files, formatOf, FORMATS } from './files.js';

/** A file to read in a format, or without one a directory to read as a tree. */
export interface Location {
  readonly path: string;
  readonly format?: Format;
}

const IMPORT = /^(optional:)?(?:(configtree:)|file:)?(.*?)(?:\[(\.\w+)\])?$/s;

/** What one item of `adzuki.config.import` stands for, highest first. */
export function locate(written: string, directory: string, origin: string, files: Files): Location[] {
  const [, optional, tree, target = '', hint] = IMPORT.exec(written)!;
  const refuse = (code: string, fault: string, cure: string): Location[] => {
    files.problems.push({ code, message: `${origin} imports ${fault}.`, cure });
    return [];
  };
  // One letter is a Windows drive. The rest of an address is not shown: it may hold a password.
  const scheme = /^[a-z][\w+-]+:/i.exec(target)?.[0];
  if (scheme || target === '') {
    const cure = 'Write a path or configtree:<directory>, with optional: in front if it may be absent.';
    return refuse('invalid-import', scheme ? `from ${scheme}, which is not supported` : 'an empty path', cure);
  }
  const wildcard = tree && /[\\/]\*[\\/]?$/.exec(target);
  const path = resolve(directory, wildcard ? target.slice(0, wildcard.index + 1) : target);
  const name = files.nameOf(path);
  const kind = files.kindOf(path);
  if (!kind) {
    const cure = `Create it, or write optional:${written} if it may be absent.`;
    return optional ? [] : refuse('missing-import', `${name}, which does not exist`, cure);
  }
  if (tree) {
    if (kind === 'file')
      return refuse('invalid-import', `the file ${name} as a tree`, 'Name its directory, or drop configtree:.');
    const paths = wildcard ? files.list(path).map((child) => join(path, child)) : [path];
    return paths
      .filter((each) => files.kindOf(each) === 'directory')
      .map((each) => ({ path: each }))
      .reverse();
  }
  if (kind === 'directory') {
    return refuse('invalid-import', `the directory ${name}`, `Name a file in it, or write configtree:${target}.`);
  }
  const format = hint ? FORMATS.get(hint) : formatOf(path);
  if (format) return [{ path, format }];
  const cure = `Add one of ${[...FORMATS.keys()].join(' ')} in brackets, as in ${target}[.yaml].`;
  return refuse('invalid-import', `${name}, whose format is not known`, cure);
}
