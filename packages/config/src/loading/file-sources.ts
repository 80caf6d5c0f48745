import { dirname, join, resolve } from 'node:path';
import {
  AdzukiError,
  createEnvironment,
  type Environment,
  matchesProfiles,
  type PropertyInput,
  type PropertySource,
  propertySource,
} from '@adzuki/core';
import { flatName, profilesIn } from '@adzuki/core/internal';
import type { Document, Format } from '../formats/document.js';
import { readDotenv } from '../formats/dotenv.js';
import { type Files, FORMATS } from './files.js';
import { locate } from './imports.js';

const IMPORT = 'adzuki.config.import';
const ON_PROFILE = 'adzuki.config.activate.on-profile';

const EXTENSIONS = [...FORMATS].filter(([, format]) => format !== readDotenv);

/** The entries at or under a reserved name, however they spell it. */
const under = (name: string, document: Document): Document =>
  document.filter((entry) => flatName(entry.name).startsWith(flatName(name)));

/** The sources that files give under some profiles. With none known yet, it gives those that hold for all. */
export class FileSources {
  /** The profiles that the documents which it met are for, active or not. */
  readonly documentProfiles: string[] = [];
  private readonly seen = new Set<string>();
  /** What placeholders in an import can see, highest first. */
  private visible: PropertyInput[];

  constructor(
    private readonly files: Files,
    private readonly higher: readonly PropertyInput[],
    private readonly profiles: readonly string[] | undefined,
  ) {
    this.visible = [...higher];
  }

  /** Highest first. `local` includes the files that belong to one machine. */
  load(local: boolean): PropertySource[] {
    const { root } = this.files;
    const profiles = this.profiles?.toReversed() ?? [];
    const variants = (mark: string): (readonly [suffix: string, forProfile: boolean])[] => [
      ...profiles.map((profile) => [`${mark}${profile}.local`, true] as const),
      ...profiles.map((profile) => [`${mark}${profile}`, true] as const),
      ['.local', false],
      ['', false],
    ];
    const dotenv = (local ? variants('.') : []).flatMap(([suffix, forProfile]) => {
      const path = join(root, `.env${suffix}`);
      // A directory named .env is a Python environment. Under the profile `local`, .env.local is still for all.
      return this.files.kindOf(path) === 'file' ? this.file(path, readDotenv, forProfile && suffix !== '.local') : [];
    });
    this.visible = [...this.higher, dotenv];
    const imported = this.imports(this.higher, root, false);
    const wanted = variants('-').filter(([suffix]) => local || !suffix.endsWith('.local'));
    const application = wanted.flatMap(([suffix, forProfile]) =>
      [join(root, 'config'), root].flatMap((directory) =>
        EXTENSIONS.flatMap(([extension, format]) => {
          // application.YAML works on Windows and macOS, and must not fall silent on Linux.
          const path = [extension, extension.toUpperCase()]
            .map((ending) => join(directory, `application${suffix}${ending}`))
            .find((each) => this.files.kindOf(each));
          return path ? this.file(path, format, forProfile) : [];
        }),
      ),
    );
    return [...dotenv, ...imported, ...application];
  }

  /** Documents for a profile rank over those for all; otherwise the later wins. Imports rank just over their document. */
  private file(path: string, format: Format, forProfile: boolean): PropertySource[] {
    if (this.seen.has(path)) return [];
    this.seen.add(path);
    const isConditional = (document: Document): boolean => under(ON_PROFILE, document).length > 0;
    const documents = this.files
      .documents(path, format)
      .toSorted((a, b) => +isConditional(a) - +isConditional(b))
      .reverse();
    const sources = documents.flatMap((document) => {
      const conditional = forProfile || isConditional(document);
      if (conditional) this.forbidChoosingProfiles(document);
      if (this.misspellsActivation(document)) return [];
      if (!this.isActive(document)) return [];
      const activation = under(ON_PROFILE, document);
      const source = propertySource(
        this.files.nameOf(path),
        document.filter((entry) => !activation.includes(entry)),
      );
      return { source, conditional, imports: under(IMPORT, document) };
    });
    this.visible.push(sources.map(({ source }) => source));
    return sources.flatMap(({ source, conditional, imports }) =>
      imports.length > 0
        ? [...this.imports(propertySource(source.name, imports), dirname(path), conditional), source]
        : source,
    );
  }

  /** Passed over, a slip in this key would make a document for one profile apply under all. */
  private misspellsActivation(document: Document): boolean {
    const isSlip = (name: string): boolean =>
      /^(spring|adzuki)(config)?activate/.test(name) && name.replace(/\d+$/, '') !== flatName(ON_PROFILE);
    const slip = document.find(({ name }) => isSlip(flatName(name)));
    if (slip) {
      const message = `${slip.origin} sets ${slip.name}, which does not choose a profile.`;
      this.files.problems.push({ code: 'unknown-property', message, cure: `Write ${ON_PROFILE}.` });
    }
    return slip !== undefined;
  }

  private isActive(document: Document): boolean {
    const entries = under(ON_PROFILE, document);
    if (entries.length === 0) return true;
    if (!this.profiles) return false;
    const expressions = this.listAt(ON_PROFILE, propertySource('activation', entries));
    const origin = entries[0]!.origin;
    this.documentProfiles.push(...expressions.items.flatMap(profilesIn));
    if (expressions.items.length === 0) {
      const cure = 'Name a profile, or remove the key.';
      this.files.problems.push({ code: 'invalid-profile', message: `${origin} gives ${ON_PROFILE} no profile.`, cure });
    }
    return expressions.items.some((expression) =>
      this.noting(() => matchesProfiles(expression, this.profiles!), origin),
    );
  }

  private imports(from: PropertyInput, directory: string, forProfile: boolean): PropertySource[] {
    const { items, origin } = this.listAt(IMPORT, from);
    return items.toReversed().flatMap((written) =>
      locate(written, resolve(directory), origin, this.files).flatMap(({ path, format }) => {
        if (format) return this.file(path, format, forProfile);
        return this.files.tree(path).map((document) => {
          if (forProfile) this.forbidChoosingProfiles(document);
          // Nothing on the disk tells a Secret from a ConfigMap.
          return propertySource(this.files.nameOf(path), document, { literal: true, secret: true });
        });
      }),
    );
  }

  /** The list that `from` itself gives a name, with placeholders filled from all that has been read. */
  private listAt(name: string, from: PropertyInput): { items: string[]; origin: string } {
    const over = (...properties: PropertyInput[]): Environment => createEnvironment({ properties, profiles: [] });
    const origin = over(from).describe(name)[0]?.origin;
    const items = origin && this.noting(() => over(from, this.visible).get(name, { type: 'list' }));
    return { items: items ? items.filter(Boolean) : [], origin: origin ?? '' };
  }

  private forbidChoosingProfiles(document: Document): void {
    for (const { name, origin } of under('adzuki.profiles', document)) {
      this.files.problems.push({
        code: 'misplaced-profiles',
        message: `${origin} sets ${name}, but is itself read only under a profile.`,
        cure: 'Move it to a part of application.yaml that always applies. To let one profile bring others, use adzuki.profiles.group there.',
      });
    }
  }

  private noting<T>(action: () => T, origin?: string): T | undefined {
    try {
      return action();
    } catch (thrown) {
      if (!(thrown instanceof AdzukiError)) throw thrown;
      const place = origin === undefined ? '' : `${origin}: `;
      this.files.problems.push(...thrown.problems.map((problem) => ({ ...problem, message: place + problem.message })));
      return undefined;
    }
  }
}
