import { AdzukiError, problemsOf } from '../errors/adzuki-error.js';
import { sentence } from '../errors/wording.js';
import { toArray } from '../support/values.js';
import type { Problem } from '../types/problem.js';
import { checkPropertyName, convert, refuseFlag, typeOf } from './convert.js';
import { describe, knownSecrets, snapshot } from './describe.js';
import type { Entry, Hit } from './entry.js';
import type { Environment, PropertyOptions, Setting } from './environment.js';
import { Layer } from './layer.js';
import { childrenOf, findVisible, indexesOf, isExact, objectAt, valueAt } from './lookup.js';
import { type Name, nameOf, parseName } from './names.js';
import { expand } from './placeholders.js';
import { activeProfiles, profilesInGroups } from './profiles.js';
import { isSecretName, MASK, maskEmbedded, masking } from './secrets.js';
import { loadSources, type PropertyInput, type PropertySource } from './source.js';

/** What an environment is made from. */
export interface EnvironmentOptions {
  /** A flat or nested object, or sources, highest first. */
  readonly properties?: PropertyInput;
  /** The active profiles. Default: the property `adzuki.profiles.active`. */
  readonly profiles?: string | readonly string[];
}

const NO_OPTIONS: PropertyOptions = Object.freeze({});

/** A layer, and which of its sources count. */
interface Shelf {
  readonly layer: Layer;
  readonly visible?: (source: PropertySource) => boolean;
}

/** Makes an environment without a container, such as to learn the active profiles before loading their files. */
export function createEnvironment(options: EnvironmentOptions = {}): Environment {
  return LayeredEnvironment.load(options);
}

export class LayeredEnvironment implements Environment {
  profiles: readonly string[] = [];
  /** Finds what is wrong with the present values, so that a reload can refuse them. */
  verify: (() => readonly Problem[]) | undefined;
  /** Shared with its views. While `reads` is set, it gathers each name that `get` is asked, with the options. */
  journal: { reads?: Map<string, PropertyOptions> | undefined } = {};
  /** Counts the times that values have changed, in this environment or one that is related to it. */
  reloads = { count: 0 };
  private listeners: Set<(changed: readonly string[]) => void> | undefined;
  private masker: { readonly version: number; readonly mask: (text: string) => string } | undefined;

  private constructor(
    private readonly input: PropertyInput | undefined,
    /** Highest first. The first is loaded from `input`. */
    private readonly shelves: readonly Shelf[],
    private readonly onRead?: (name: string) => void,
  ) {}

  static load({ properties, profiles }: EnvironmentOptions, parent?: LayeredEnvironment): LayeredEnvironment {
    const own = new Layer(loadSources(properties));
    const environment = new LayeredEnvironment(properties, [{ layer: own }, ...(parent?.shelves ?? [])]);
    if (parent) environment.reloads = parent.reloads;
    const inherits =
      parent && new LayeredEnvironment(undefined, [{ layer: own }]).get('adzuki.profiles.active') === undefined;
    const given = profiles === undefined ? (inherits ? parent.profiles : undefined) : toArray(profiles);
    environment.profiles = activeProfiles(environment, given);
    return environment;
  }

  /** This environment with library defaults below it. `onRead` hears of every name that is asked for. */
  withDefaults(shelf: Shelf, onRead?: (name: string) => void): LayeredEnvironment {
    const view = new LayeredEnvironment(this.input, [...this.shelves, shelf], onRead);
    view.profiles = this.profiles;
    view.journal = this.journal;
    view.reloads = this.reloads;
    return view;
  }

  readonly find = (name: Name, limit = Infinity): Hit[] => {
    const hits: Hit[] = [];
    for (const { layer, visible } of this.shelves) layer.collect(name, hits, limit, visible);
    return hits;
  };

  get sources(): string[] {
    return [...new Set(this.find(nameOf([])).map((hit) => hit.entry.source.name))];
  }

  /** The profiles, active or not, that a file, a document or a group mentions. */
  mentionedProfiles(): string[] {
    return [...this.shelves.flatMap(({ layer }) => layer.profiles), ...profilesInGroups(this)];
  }

  get(written: string, options?: PropertyOptions): never {
    checkPropertyName(written);
    this.onRead?.(written);
    const { reads } = this.journal;
    if (reads && (options || !reads.has(written))) reads.set(written, options ?? NO_OPTIONS);
    return this.read(written, options) as never;
  }

  private read(written: string, options: PropertyOptions | undefined): unknown {
    const name = parseName(written);
    const resolve = (entry: Entry): string => expand(entry, this.find).text;
    if (options === undefined) return valueAt(this.find, name, resolve);

    const type = typeOf(written, options);
    const hits = findVisible(this.find, name);
    const exact = hits.find(isExact);
    if (exact?.entry.flag && (type === 'string' || type === 'list')) refuseFlag(exact.entry);
    let value;
    if (type === 'object' && !hits.every(isExact)) value = objectAt(this.find, name, resolve);
    else if (type === 'list' || (hits.length > 0 && indexesOf(hits))) value = valueAt(this.find, name, resolve);
    else if (exact) value = resolve(exact.entry);
    // MAIL_HOST_NAME is no reason to refuse mail.host: it may be another property altogether.
    else if (hits.some((hit) => !hit.entry.name.variable)) value = {};
    const converted = value === undefined ? undefined : convert(this, written, value, type);
    return converted === undefined ? options.default : converted;
  }

  /** Node's `console.log` and `inspect` call this, and would otherwise print every stored value, secrets too. */
  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return this.toJSON();
  }

  toJSON(): object {
    return { profiles: this.profiles, sources: this.sources };
  }

  keys(written: string): string[] {
    checkPropertyName(written);
    this.onRead?.(written);
    return childrenOf(findVisible(this.find, parseName(written)));
  }

  describe(prefix = ''): Setting[] {
    const secretTemplates = this.shelves.flatMap(({ layer }) => layer.secretTemplates);
    return describe(this.find, parseName(prefix), secretTemplates);
  }

  redact(text: string, name?: string): string {
    if (name !== undefined && text !== '' && isSecretName(parseName(name))) return MASK;
    const version = this.reloads.count;
    if (this.masker?.version !== version) this.masker = { version, mask: masking(knownSecrets(this.find)) };
    return this.masker.mask(text);
  }

  reload(): string[] {
    const own = this.shelves[0]!.layer;
    const before = snapshot(this.find);
    const fail = (problems: readonly Problem[]): never => {
      throw new AdzukiError(problems, { action: 'reload the properties' });
    };
    let other: Layer;
    try {
      other = new Layer(loadSources(this.input));
    } catch (thrown) {
      return fail(sourceProblems(thrown));
    }
    const swap = (): void => {
      own.swap(other);
      this.reloads.count++;
    };
    swap();
    const problems = this.verify?.() ?? [];
    if (problems.length > 0) {
      swap();
      fail(problems);
    }
    const after = snapshot(this.find);
    const differing = [...new Map([...before, ...after])].filter(
      ([id]) => before.get(id)?.text !== after.get(id)?.text,
    );
    const changed = differing.map(([, { name }]) => name);
    if (changed.length > 0) this.notify(changed);
    return changed;
  }

  onChange(listener: (changed: readonly string[]) => void): () => void {
    (this.listeners ??= new Set()).add(listener);
    return () => void this.listeners!.delete(listener);
  }

  private notify(changed: readonly string[]): void {
    const problems: Problem[] = [];
    for (const listener of Array.from(this.listeners ?? [])) {
      try {
        listener(changed);
      } catch (thrown) {
        const describeFailure = (message: string): Problem => ({
          code: 'listener-failed',
          message: `A listener threw: ${sentence(this.redact(message))}`,
          cure: 'The new values are in force, and the other listeners were called.',
        });
        problems.push(...problemsOf(thrown, describeFailure));
      }
    }
    if (problems.length > 0) throw new AdzukiError(problems, { action: 'announce the new properties' });
  }
}

export function sourceProblems(thrown: unknown): readonly Problem[] {
  return problemsOf(thrown, (message) => ({
    code: 'source-failed',
    message: `A source of properties could not be loaded: ${sentence(maskEmbedded(message))}`,
  }));
}
