import { AdzukiError } from '../model/errors/adzuki-error.js';
import type { Problem } from '../model/problem.js';
import { NONE, toArray } from '../model/values.js';
import { checkPropertyName, typeOf } from './convert.js';
import { declarationOf, DeclaredProperties } from './declared.js';
import { describe, trackChanges } from './describe.js';
import { Display } from './display.js';
import type { Environment, PropertyOptions, Setting } from './environment.js';
import { Layer } from './layer.js';
import { type Listener, notify, type Observer } from './listeners.js';
import { nameOf, parseName } from './names.js';
import { activeProfiles, DEFAULT_PROFILES } from './profiles.js';
import { type NodeContext, PropertyNode } from './property-node.js';
import { keysAt, readAs, valueAt } from './read-node.js';
import { reloadLayer, Reloads, unsettledClashesOf, type Verifier } from './reloading.js';
import { isSecretName } from './secret-names.js';
import { MASK } from './secrets.js';
import { loadSources, type PropertyInput } from './source.js';
import { type LayerView, Store } from './store.js';

/** What an environment is made from. */
export interface EnvironmentOptions {
  /** A flat or nested object, or sources, highest first. */
  readonly properties?: PropertyInput;
  /** The active profiles. Default: the property `adzuki.profiles.active`. */
  readonly profiles?: string | readonly string[];
}

const NO_OPTIONS: PropertyOptions = Object.freeze({});

/** What is noted while a container is planned: each name that is asked for, with the options, and what is odd. */
export interface Journal {
  readonly reads: Map<string, PropertyOptions>;
  readonly warn: (warning: Problem) => void;
}

/** Makes an environment without a container, such as to learn the active profiles before loading their files. */
export function createEnvironment(options: EnvironmentOptions = {}): Environment {
  const environment = LayeredEnvironment.load(options);
  const clashes = unsettledClashesOf(environment.ownLayer);
  if (clashes.length > 0) throw new AdzukiError(clashes, { action: 'load the properties' });
  return environment;
}

export class LayeredEnvironment implements Environment, NodeContext, Observer {
  profiles: readonly string[] = [];
  verifier: Verifier | undefined;
  listeners: Set<Listener> | undefined;
  /** Set once a child container runs on it. */
  isClosed: (() => boolean) | undefined;
  private shown: { readonly version: number; readonly display: Display } | undefined;

  private constructor(
    /** What its own layer, the first, is loaded from. */
    private readonly input: PropertyInput | undefined,
    readonly store: Store,
    readonly reloads: Reloads,
    /** Shared with its views. */
    readonly planning: { journal?: Journal | undefined } = {},
    private readonly onRead?: (name: string) => void,
  ) {}

  /** An environment whose profiles are not worked out. */
  static over(properties: PropertyInput | undefined, parent?: LayeredEnvironment): LayeredEnvironment {
    const layers = [{ layer: new Layer(loadSources(properties)) }, ...(parent?.store.layers ?? NONE)];
    const store = new Store(layers, new DeclaredProperties(parent?.store.declared));
    return new LayeredEnvironment(properties, store, parent?.reloads ?? new Reloads());
  }

  static load(
    { properties, profiles }: EnvironmentOptions,
    parent?: LayeredEnvironment,
    journal?: Journal,
  ): LayeredEnvironment {
    const environment = LayeredEnvironment.over(properties, parent);
    environment.planning.journal = journal;
    if (!environment.hasReservedSettings && profiles === undefined) {
      environment.profiles = parent?.profiles ?? DEFAULT_PROFILES;
      return environment;
    }
    const inherits = parent && !environment.ownLayer.entriesUnder('adzukiprofilesactive').length;
    const inherited = inherits ? parent.profiles : undefined;
    environment.profiles = activeProfiles(
      (name) => environment.nodeAt(name),
      profiles === undefined ? inherited : toArray(profiles),
    );
    return environment;
  }

  /** This environment with library defaults below it. `onRead` hears of every name that is asked for. */
  withDefaults(defaults: LayerView, onRead?: (name: string) => void): LayeredEnvironment {
    const store = new Store([...this.store.layers, defaults], this.store.declared);
    const view = new LayeredEnvironment(this.input, store, this.reloads, this.planning, onRead);
    view.profiles = this.profiles;
    return view;
  }

  get ownLayer(): Layer {
    return this.store.layers[0]!.layer;
  }

  /** Whether anything is set under `adzuki`. */
  get hasReservedSettings(): boolean {
    return this.store.layers.some(({ layer }) => layer.entriesUnder('adzuki').length > 0);
  }

  get variablePrefix(): string | undefined {
    return this.store.layers.find(({ layer }) => layer.variablePrefix)?.layer.variablePrefix;
  }

  get display(): Display {
    const version = this.reloads.count + this.store.declared.version;
    if (this.shown?.version !== version) this.shown = { version, display: new Display(this.store) };
    return this.shown.display;
  }

  get sources(): string[] {
    return [...new Set(this.store.find(nameOf([])).map((hit) => hit.entry.source.name))];
  }

  /** The profiles, active or not, that have a file or a document of their own. */
  get profilesWithFiles(): string[] {
    return this.store.layers.flatMap(({ layer }) => layer.profiles);
  }

  warn(warning: Problem): void {
    this.planning.journal?.warn(warning);
  }

  nodeAt(name: string): PropertyNode {
    return new PropertyNode(name, this.store.findVisible(parseName(name)), this);
  }

  noteRead(name: string, options?: PropertyOptions): void {
    this.onRead?.(name);
    const reads = this.planning.journal?.reads;
    if (reads && (options || !reads.has(name))) reads.set(name, options ?? NO_OPTIONS);
  }

  get(name: string, options?: PropertyOptions): never {
    checkPropertyName(name);
    this.noteRead(name, options);
    if (options === undefined) return valueAt(this.nodeAt(name)) as never;
    const type = typeOf(name, options);
    const { declared } = this.store;
    if (options.secret && !declared.isSecret(parseName(name), false)) declared.addSecrets(declarationOf(name, true));
    const value = readAs(this.nodeAt(name), type);
    return (value === undefined ? options.default : value) as never;
  }

  /** Node's `console.log` and `inspect` call this, and would otherwise print every stored value, secrets too. */
  [Symbol.for('nodejs.util.inspect.custom')](): object {
    return this.toJSON();
  }

  toJSON(): object {
    return { profiles: this.profiles, sources: this.sources };
  }

  keys(name: string): string[] {
    checkPropertyName(name);
    this.onRead?.(name);
    return keysAt(this.nodeAt(name));
  }

  describe(prefix = ''): Setting[] {
    return describe(this.store, parseName(prefix), this.display);
  }

  redact(text: string, name?: string): string {
    if (name !== undefined && text !== '' && isSecretName(parseName(name))) return MASK;
    return this.display.redact(text);
  }

  reload(): string[] {
    const { ownLayer, reloads } = this;
    const observers = [...new Set([this, ...reloads.observersOf(ownLayer)])];
    const trackers = observers.map(({ store }) => trackChanges(store));
    reloadLayer(ownLayer, this.input, reloads, this.verifier);
    // All are compared before any listener runs, since one may reload again.
    const changes = trackers.map((changed) => changed());
    const problems = observers.flatMap((observer, i) => notify(observer, changes[i]!));
    if (problems.length > 0) throw new AdzukiError(problems, { action: 'announce the new properties' });
    return changes[0]!;
  }

  onChange(listener: Listener): () => void {
    if (!this.listeners) this.reloads.observers.add(this);
    this.listeners ??= new Set();
    this.listeners.add(listener);
    return () => void this.listeners!.delete(listener);
  }
}
