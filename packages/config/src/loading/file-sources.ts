import { dirname, resolve } from 'node:path';
import {
  AdzukiError,
  type Environment,
  matchesProfiles,
  type PropertyInput,
  type PropertySource,
  propertySource,
} from '@adzuki/core';
import { isVariable, LayeredEnvironment, profilesIn } from '@adzuki/core/internal';
import type { Document } from '../formats/document.js';
import { readDotenv } from '../formats/dotenv.js';
import { activationSlipIn, ON_PROFILE, under } from './activation.js';
import type { Files } from './files.js';
import { locate } from './imports.js';
import { applicationFiles, dotenvFiles, type Wanted } from './standard-files.js';
import { asVariables } from './variables.js';

const IMPORT = 'adzuki.config.import';

/** A document that applies, with what it imports. */
interface Part {
  readonly source: PropertySource;
  readonly imports: Document;
  readonly path: string;
  readonly forProfile: boolean;
}

/** The sources that files give under some profiles. With none known yet, it gives those that hold for all. */
export class FileSources {
  /** The documents for a profile that it met, active or not. */
  readonly profileDocuments: { origin: string; profiles: string[] }[] = [];
  private readonly partsByPath = new Map<string, Part[]>();
  private readonly placed = new Set<Part>();
  /** What placeholders in an import can see, highest first. */
  private readonly visible: PropertyInput[];

  constructor(
    private readonly files: Files,
    private readonly higher: readonly PropertyInput[],
    private readonly variablePrefix: string | undefined,
    private readonly profiles?: readonly string[],
    /** The sources that hold for all profiles, imports included. */
    private readonly common: readonly PropertySource[] = [],
  ) {
    this.visible = [...higher];
  }

  /** Highest first. `local` includes the files that belong to one machine. */
  load(local: boolean): PropertySource[] {
    const dotenv = local ? dotenvFiles(this.files, this.profiles ?? []).flatMap((file) => this.partsOf(file)) : [];
    // All are read before any import is followed, so that its placeholders see them all.
    const application = applicationFiles(this.files, this.profiles ?? [], local).flatMap((file) => this.partsOf(file));
    return [
      ...this.withImports(dotenv),
      ...this.imports(this.higher, this.files.root, false),
      ...this.withImports(application),
    ];
  }

  /** Documents for a profile rank over those for all; otherwise the later wins. */
  private partsOf({ path, format, forProfile }: Wanted): Part[] {
    const known = this.partsByPath.get(path);
    if (known) return known;
    const isConditional = (document: Document): boolean => under(ON_PROFILE, document).length > 0;
    const written = this.files.documents(path, format).toReversed();
    const documents = [...written.filter(isConditional), ...written.filter((document) => !isConditional(document))];
    const parts = documents.flatMap((whole): Part[] => {
      const document = format === readDotenv ? this.withPrefixApplied(whole) : whole;
      const setting = document.filter((entry) => entry['~notes']?.sets !== 'nothing');
      const conditional = forProfile || isConditional(setting);
      const slip = activationSlipIn(setting);
      if (slip) this.files.problems.push(slip);
      else if (conditional) this.forbidChoosingProfiles(setting);
      if (slip || !this.isActive(setting)) return [];
      const activation = under(ON_PROFILE, setting);
      const source = propertySource(
        this.files.nameOf(path),
        document.filter((entry) => !activation.includes(entry)),
      );
      return [{ source, imports: under(IMPORT, setting), path, forProfile: conditional }];
    });
    this.partsByPath.set(path, parts);
    this.visible.push(parts.map(({ source }) => source));
    return parts;
  }

  private withPrefixApplied(document: Document): Document {
    const variables = asVariables(
      document.filter(({ name }) => isVariable(name)),
      this.variablePrefix,
    ) as Document;
    return [...document.filter(({ name }) => !isVariable(name)), ...variables];
  }

  /** Imports rank just over their document. Each file comes once, at the highest place that names it. */
  private withImports(parts: readonly Part[]): PropertySource[] {
    return parts.flatMap((part) => {
      if (this.placed.has(part)) return [];
      this.placed.add(part);
      const { source, imports, path, forProfile } = part;
      return [...this.imports(propertySource(source.name, imports), dirname(path), forProfile), source];
    });
  }

  private isActive(document: Document): boolean {
    const entries = under(ON_PROFILE, document);
    if (entries.length === 0) return true;
    if (!this.profiles) return false;
    const expressions = this.listAt(ON_PROFILE, propertySource('activation', entries));
    const origin = entries[0]!.origin;
    this.profileDocuments.push({ origin, profiles: expressions.items.flatMap(profilesIn) });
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
        if (format) return this.withImports(this.partsOf({ path, format, forProfile }));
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
    const over = (...properties: PropertyInput[]): Environment => LayeredEnvironment.over(properties);
    const origin = over(from).describe(name)[0]?.origin;
    const items = origin && this.noting(() => over(from, this.visible, this.common).get(name, { type: 'list' }));
    return { items: items ? items.filter(Boolean) : [], origin: origin ?? '' };
  }

  private forbidChoosingProfiles(document: Document): void {
    for (const { name, origin } of under('adzuki.profiles', document).filter(({ value }) => value !== '{}')) {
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
