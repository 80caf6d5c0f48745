import type { Key, Token } from '@adzuki/core';
import { tagOf } from '@adzuki/core/internal';
import type TypeScript from 'typescript';
import { compiler } from '../loader/typescript.js';
import type { AppSource } from './app-source.js';
import type { ClassNode } from './counterparts.js';
import { exportedValuesOf } from './exported-values.js';

type Variable = TypeScript.VariableDeclaration;

/** Finds which of a plan's keys a type of the source stands for. */
export class KeyFinder {
  readonly #keys: ReadonlySet<Key>;
  readonly #source: AppSource;
  readonly #found = new Map<TypeScript.Symbol, Key[]>();

  constructor(keys: ReadonlySet<Key>, source: AppSource) {
    this.#keys = keys;
    this.#source = source;
  }

  /** The class itself, or the token of the same name. There are several where they cannot be told apart. */
  async keysFor(type: TypeScript.Symbol, program: TypeScript.Program): Promise<Key[]> {
    if (!this.#found.has(type)) {
      const checker = program.getTypeChecker();
      const declared = type.declarations?.find(compiler().isClassLike);
      const lookups = declared
        ? [this.#classKeys(declared, checker)]
        : namesakesOf(type, program).map((variable) => this.#tokenKeys(variable, checker));
      const values = (await Promise.all(lookups)).flat() as Key[];
      this.#found.set(
        type,
        values.filter((value) => this.#keys.has(value)),
      );
    }
    return this.#found.get(type)!;
  }

  async #classKeys(declared: ClassNode, checker: TypeScript.TypeChecker): Promise<unknown[]> {
    const source = this.#source;
    if (!source.scriptOf(declared)) return exportedValuesOf(declared, checker, source);
    // Subclasses count: whatever provides one provides the class, and a decorator may have put one in its place.
    return [...this.#keys].filter((key) => typeof key === 'function' && source.classesOf(key).includes(declared));
  }

  async #tokenKeys(variable: Variable, checker: TypeScript.TypeChecker): Promise<unknown[]> {
    const values = await exportedValuesOf(variable, checker, this.#source);
    if (values.some((value) => value !== undefined)) return values;
    // Out of reach, a token is known by its label. In a file that never ran, only a shared one can be a key.
    const call = labelledCall(variable);
    if (!call || !(call.isShared || this.#source.scriptOf(variable))) return [];
    return [...this.#keys].filter((key) => tagOf(key) === 'token' && (key as Token).label === call.label);
  }
}

/** The variables of a type's name that stand for it: one declared with it, or a token for it in another file. */
function namesakesOf(type: TypeScript.Symbol, program: TypeScript.Program): Variable[] {
  const ts = compiler();
  const merged = type.declarations?.filter(ts.isVariableDeclaration) ?? [];
  if (merged.length > 0) return merged;
  const checker = program.getTypeChecker();
  const isTokenForType = (variable: Variable): boolean => {
    const member = checker.getTypeAtLocation(variable).getProperty('~value');
    const value = member && checker.getTypeOfSymbol(member);
    return value?.getSymbol() === type || value?.aliasSymbol === type;
  };
  return program
    .getSourceFiles()
    .flatMap(({ statements }) => statements.filter(ts.isVariableStatement))
    .flatMap(({ declarationList }) => declarationList.declarations)
    .filter((variable) => ts.isIdentifier(variable.name) && variable.name.text === type.name)
    .filter(isTokenForType);
}

/** Reads `token('label')` and `token.for('label')`, under any imported name. */
function labelledCall({ initializer }: Variable): { label: string; isShared: boolean } | undefined {
  const ts = compiler();
  if (!initializer || !ts.isCallExpression(initializer)) return undefined;
  const [label] = initializer.arguments;
  if (!label || !ts.isStringLiteralLike(label)) return undefined;
  const callee = initializer.expression;
  return { label: label.text, isShared: ts.isPropertyAccessExpression(callee) && callee.name.text === 'for' };
}
