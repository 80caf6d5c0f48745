import { append } from '../model/graph.js';
import { NONE } from '../model/values.js';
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
  private readonly marks = new Map<Declaration, Mark[]>();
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

  /** Whether a name lies at or under one that is marked; or above one, if its value may be JSON that sets that one. */
  isSecret(name: Name, mayBeJson: boolean): boolean {
    const prefixes = this.count > 0 ? name.ends.map((end) => name.flat.slice(0, end)) : NONE;
    const covers = ({ itself, above }: Mark): boolean =>
      prefixes.some((prefix) => itself.test(prefix)) || (mayBeJson && above.test(name.flat));
    const isMarked = prefixes.some((prefix) =>
      this.byPrefix.get(prefix)?.some((each) => this.marksOf(each).some(covers)),
    );
    return isMarked || this.parent?.isSecret(name, mayBeJson) === true;
  }

  private marksOf(declaration: Declaration): Mark[] {
    if (!this.marks.has(declaration)) this.marks.set(declaration, declaration.secrets().map(markOf));
    return this.marks.get(declaration)!;
  }
}

/** Patterns for flat names: a secret one, and those that it lies under. */
interface Mark {
  readonly itself: RegExp;
  readonly above: RegExp;
}

function markOf(secret: string): Mark {
  // A list of secrets may be given as one value.
  const { flat, ends } = parseName(secret.replace(/(\.\*)+$/, ''));
  const upTo = (end: number): string =>
    flat
      .slice(0, end)
      .replace(/[^\w*]/g, '\\$&')
      .replaceAll('*', '.+');
  return { itself: new RegExp(`^${upTo(flat.length)}$`), above: new RegExp(`^(${ends.map(upTo).join('|')})$`) };
}
