import { append } from '../support/graph.js';
import { NONE } from '../support/values.js';
import { type Name, parseName } from './names.js';

/** What a dependency says of the properties that it reads, before it reads them. Each list is asked for on first need. */
export interface Declaration {
  readonly prefix: string;
  /** Asked only of an active bean. */
  readonly names: () => readonly string[];
  /** Whole names, in which `*` stands for any key. */
  readonly secrets: () => readonly string[];
}

export function declarationOf(name: string, isSecret: boolean): Declaration {
  return { prefix: name, names: () => [name], secrets: () => (isSecret ? [name] : NONE) };
}

/** The names that a container's beans and its ancestors' declare, and which of them are marked as secret. */
export class DeclaredProperties {
  private readonly byPrefix = new Map<string, Declaration[]>();
  private readonly patterns = new Map<Declaration, RegExp[]>();
  private readonly nameLists: (() => Iterable<string>)[] = [];
  private parsedNames: Name[] | undefined;
  private count = 0;

  constructor(private readonly parent: DeclaredProperties | undefined) {}

  /** Grows whenever more may be secret. */
  get version(): number {
    return this.count + (this.parent?.version ?? 0);
  }

  addSecrets(declaration: Declaration): void {
    append(this.byPrefix, parseName(declaration.prefix).flat, declaration);
    this.count++;
  }

  addNames(names: () => Iterable<string>): void {
    this.nameLists.push(names);
    this.parsedNames = undefined;
  }

  get names(): readonly Name[] {
    this.parsedNames ??= [
      ...this.nameLists.flatMap((names) => Array.from(names(), parseName)),
      ...(this.parent?.names ?? NONE),
    ];
    return this.parsedNames;
  }

  /** Whether a name lies at or under one that is marked. One with JSON text is secret if anything that it could set is. */
  isSecret(name: Name, holdsJson: boolean): boolean {
    const prefixes = this.count > 0 ? name.ends.map((end) => name.flat.slice(0, end)) : NONE;
    const isMarkedBy = (declaration: Declaration): boolean =>
      this.patternsOf(declaration).some((pattern) => holdsJson || prefixes.some((prefix) => pattern.test(prefix)));
    const isMarked = prefixes.some((prefix) => this.byPrefix.get(prefix)?.some(isMarkedBy));
    return isMarked || this.parent?.isSecret(name, holdsJson) === true;
  }

  private patternsOf(declaration: Declaration): RegExp[] {
    if (!this.patterns.has(declaration)) this.patterns.set(declaration, declaration.secrets().map(patternOf));
    return this.patterns.get(declaration)!;
  }
}

function patternOf(name: string): RegExp {
  const escaped = parseName(name).flat.replace(/[^\w*]/g, '\\$&');
  return new RegExp(`^${escaped.replaceAll('*', '.+')}$`);
}
