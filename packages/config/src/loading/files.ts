import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import { basename, extname, join, relative, sep } from 'node:path';
import type { Problem } from '@adzuki/core';
import { decode, decodeLines } from '../formats/decode.js';
import { type Document, FileContext, type Format, Unreadable } from '../formats/document.js';
import { readDotenv } from '../formats/dotenv.js';
import { readJson } from '../formats/json.js';
import { readProperties } from '../formats/properties.js';
import { readYaml } from '../formats/yaml.js';
import { LIMITS } from '../limits.js';
import { withClashesNoted } from './spellings.js';

/** By extension. Among files that differ in nothing else, the earlier ranks higher. */
export const FORMATS: ReadonlyMap<string, Format> = new Map([
  ['.properties', readProperties],
  ['.json', readJson],
  ['.yml', readYaml],
  ['.yaml', readYaml],
  ['.env', readDotenv],
]);

export function formatOf(path: string): Format | undefined {
  return FORMATS.get(extname(path).toLowerCase()) ?? (/^\.env(\.|$)/.test(basename(path)) ? readDotenv : undefined);
}

/** The disk as one load sees it: each file is read once, and its faults are collected. */
export class Files {
  readonly problems: Problem[] = [];
  private readonly read = new Map<string, Document[]>();

  constructor(readonly root: string) {}

  /** A path as origins show it: from the root with `/`, or whole where it lies outside. */
  nameOf(path: string): string {
    const within = relative(this.root, path);
    return (within.split(sep)[0] === '..' ? path : within || '.').replaceAll(sep, '/');
  }

  kindOf(path: string): 'file' | 'directory' | undefined {
    return this.attempt(path, () => {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats && (stats.isDirectory() ? 'directory' : 'file');
    });
  }

  /** The names in a directory, without the `..data` and `..<time>` that Kubernetes keeps there. */
  list(directory: string): string[] {
    return (
      this.attempt(directory, () =>
        readdirSync(directory)
          .filter((name) => !name.startsWith('..'))
          .sort(),
      ) ?? []
    );
  }

  documents(path: string, format: Format): Document[] {
    return this.once(path, (file) => format(decodeLines(readBytes(path, file), file), file));
  }

  /** A directory as one document, in which each text file is a property named by its path. */
  tree(directory: string): Document[] {
    const walk = (path: string, name: string, above: readonly string[], tree: FileContext): Document => {
      tree.count(undefined, name);
      const kind = this.kindOf(path);
      if (kind !== 'directory') return (kind && this.attempt(path, (file) => treeEntry(path, name, file))) ?? [];
      const real = realpathSync(path);
      if (above.includes(real)) return [];
      return this.list(path).flatMap((child) =>
        walk(join(path, child), name ? `${name}.${child}` : child, [...above, real], tree),
      );
    };
    return this.once(directory, (tree) => [walk(directory, '', [], tree)]);
  }

  /** The problems of every name that a document spells twice. */
  get clashes(): Problem[] {
    return [...this.read.values()].flat(2).flatMap((entry) => entry['~notes']?.clash ?? []);
  }

  private once(path: string, read: (file: FileContext) => Document[]): Document[] {
    if (!this.read.has(path)) this.read.set(path, this.attempt(path, read)?.map(withClashesNoted) ?? []);
    return this.read.get(path)!;
  }

  private attempt<T>(path: string, action: (file: FileContext) => T): T | undefined {
    const file = new FileContext(this.nameOf(path), this.problems);
    try {
      return action(file);
    } catch (thrown) {
      if (thrown instanceof Unreadable) return undefined;
      const { code, syscall } = thrown as NodeJS.ErrnoException;
      if (!syscall) throw thrown;
      // A file named `config` is in the way of `config/application.yaml`, which is then simply not there.
      if (code === 'ENOTDIR') return undefined;
      const cure = code === 'EISDIR' ? 'It is a directory: put a file there.' : 'Check that the app may read it.';
      file.complain(undefined, `cannot be read (${code})`, cure, 'unreadable-file');
      return undefined;
    }
  }
}

function treeEntry(path: string, name: string, file: FileContext): Document {
  if (!statSync(path).isFile()) return [];
  const bytes = readBytes(path, file);
  // A key store or a raw key is not text, and whoever needs it reads it by its path.
  const text = isBinary(bytes) ? undefined : decode(bytes, file);
  // Editors end a line that was meant to have no end. Text of several lines, such as a key, may need its last one.
  return text === undefined ? [] : [file.entry(undefined, name, /^([^\r\n]*)\r?\n$/.exec(text)?.[1] ?? text)];
}

const isBinary = (bytes: Buffer): boolean =>
  !bytes.includes(0) && bytes.some((byte) => byte < 9 || (byte > 13 && byte < 27));

/** Reads in pieces, since a pipe or a device does not tell its size. */
function readBytes(path: string, file: FileContext): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const pieces: Buffer[] = [];
    for (let size = 0; size <= LIMITS.megabytes * 2 ** 20; size += pieces.at(-1)!.length) {
      const piece = Buffer.allocUnsafe(65_536);
      const length = readSync(descriptor, piece);
      if (length === 0) return Buffer.concat(pieces);
      pieces.push(piece.subarray(0, length));
    }
    return file.exceeds(undefined, `${LIMITS.megabytes} MB`);
  } finally {
    closeSync(descriptor);
  }
}
