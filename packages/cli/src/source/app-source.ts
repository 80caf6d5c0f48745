import { type Call, isObject, type Method } from '@adzuki/core/internal';
import type TypeScript from 'typescript';
import { compiler } from '../loader/typescript.js';
import {
  type ClassNode,
  type Counterparts,
  counterpartsOf,
  type Definition,
  type FunctionNode,
} from './counterparts.js';
import { loadedFiles, type Location, locationOf, textAt } from './running-code.js';
import { sourceFilesOf } from './source-files.js';
import { fileOf, parseFile, parseText, programFor } from './syntax.js';

/** The app's own TypeScript, with the way there from the classes and functions that run. */
export class AppSource {
  /** Each source file, by the loaded file that runs for it. */
  readonly #sources: ReadonlyMap<string, string>;
  readonly #scripts: ReadonlyMap<string, string>;
  readonly #counterparts = new Map<string, Counterparts>();
  readonly #definitions = new Map<Function, Definition | undefined>();
  readonly #programs = new Map<string, TypeScript.Program>();

  /** The source of what has been loaded so far, if there is any. */
  static read(root: string): AppSource | undefined {
    const loaded = loadedFiles();
    const sources = sourceFilesOf(root, loaded);
    return sources.size > 0 ? new AppSource(root, loaded, sources) : undefined;
  }

  private constructor(
    readonly root: string,
    /** The files of all loaded modules, libraries' too. */
    readonly loaded: readonly string[],
    sources: ReadonlyMap<string, string>,
  ) {
    this.#sources = sources;
    this.#scripts = new Map(Array.from(sources, ([script, source]) => [source, script]));
  }

  /** The loaded file that runs for a node, if the node is the app's. */
  scriptOf(node: TypeScript.Node): string | undefined {
    return this.#scripts.get(fileOf(node));
  }

  /** The program that knows the names and types at a node of the app. It is slow to make, so ask late. */
  programAt(node: TypeScript.Node): TypeScript.Program {
    const file = fileOf(node);
    if (!this.#programs.has(file)) this.#programs.set(file, programFor(file, [...this.#scripts.keys()]));
    return this.#programs.get(file)!;
  }

  /** The source of a call's method or factory, if it is the app's. */
  functionOf({ method, factory }: Pick<Call, 'method' | 'factory'>): FunctionNode | undefined {
    if (method) return this.#methodOf(method);
    const definition = factory && this.#definitionOf(factory);
    return definition && !compiler().isClassLike(definition) ? definition : undefined;
  }

  /** The app's own classes among a class and its superclasses, nearest first. */
  classesOf(type: Function): ClassNode[] {
    const classes: ClassNode[] = [];
    // By prototypes, which also lead through a proxy or a wrapper that a decorator put in the class's place.
    for (let holder: unknown = type.prototype; isObject(holder); holder = Object.getPrototypeOf(holder)) {
      const owner: unknown = Object.getOwnPropertyDescriptor(holder, 'constructor')?.value;
      const definition = typeof owner === 'function' ? this.#definitionOf(owner) : undefined;
      if (definition && compiler().isClassLike(definition)) classes.push(definition);
    }
    return classes;
  }

  /** The implementation that runs, which is an override if there is one. */
  #methodOf({ of, name, isStatic }: Method): FunctionNode | undefined {
    const ts = compiler();
    const isWanted = (member: TypeScript.MethodDeclaration): boolean => {
      const written = ts.isComputedPropertyName(member.name) ? undefined : member.name.text.replace(/^#/, '');
      const isWrittenStatic = (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static) !== 0;
      return written === name && isWrittenStatic === isStatic;
    };
    return this.classesOf(of)
      .flatMap(({ members }) => members.filter(ts.isMethodDeclaration))
      .find((member) => member.body && isWanted(member));
  }

  #definitionOf(value: Function): Definition | undefined {
    if (!this.#definitions.has(value)) {
      const location = locationOf(value);
      this.#definitions.set(value, location && this.#definitionAt(location));
    }
    return this.#definitions.get(value);
  }

  #definitionAt(location: Location): Definition | undefined {
    const file = this.#sources.get(location.file);
    const source = file === undefined ? undefined : parseFile(file);
    if (!source) return undefined;
    if (!this.#counterparts.has(location.scriptId)) {
      this.#counterparts.set(location.scriptId, counterpartsOf(parseText('script.js', textAt(location)), source));
    }
    return this.#counterparts.get(location.scriptId)!(location.line, location.column);
  }
}
