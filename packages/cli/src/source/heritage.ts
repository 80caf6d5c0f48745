import type TypeScript from 'typescript';
import { compiler } from '../loader/typescript.js';
import type { ClassNode } from './counterparts.js';

/** A type that a class is declared to be, though nothing says so at run time. */
export interface Implemented {
  readonly symbol: TypeScript.Symbol;
  /** The entry of the class's own `implements` or `extends` that leads to it. */
  readonly clause: TypeScript.Node;
}

/** What a symbol stands for, behind imports and exports. */
export function originalOf(symbol: TypeScript.Symbol, checker: TypeScript.TypeChecker): TypeScript.Symbol {
  return symbol.flags & compiler().SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** What a class or its superclasses implement, with all that those types extend, implement or are aliases of. */
export function implementedBy(type: ClassNode, checker: TypeScript.TypeChecker): Implemented[] {
  const ts = compiler();
  const found = new Map<TypeScript.Symbol, Implemented>();
  const superclasses = new Set<TypeScript.Symbol>();

  const visit = (declaration: TypeScript.Node, isImplemented: boolean, origin?: TypeScript.Node): void => {
    for (const supertype of supertypesOf(declaration)) {
      const clause = origin ?? supertype;
      const { parent } = supertype;
      const counts = isImplemented || (ts.isHeritageClause(parent) && parent.token === ts.SyntaxKind.ImplementsKeyword);
      for (const symbol of symbolsOf(supertype, checker)) {
        if ((counts ? found : superclasses).has(symbol)) continue;
        if (counts) found.set(symbol, { symbol, clause });
        else superclasses.add(symbol);
        for (const each of symbol.declarations ?? []) visit(each, counts, clause);
      }
    }
  };
  visit(type, false);
  return [...found.values()];
}

function supertypesOf(declaration: TypeScript.Node): TypeScript.TypeNode[] {
  const ts = compiler();
  if (ts.isTypeAliasDeclaration(declaration)) return [declaration.type];
  if (!ts.isClassLike(declaration) && !ts.isInterfaceDeclaration(declaration)) return [];
  return declaration.heritageClauses?.flatMap(({ types }) => types) ?? [];
}

/** The named types that a type is all of. `Partial<Mailer>` is a `Partial`, and no `Mailer`. */
function symbolsOf(type: TypeScript.TypeNode, checker: TypeScript.TypeChecker): TypeScript.Symbol[] {
  const ts = compiler();
  if (ts.isIntersectionTypeNode(type)) return type.types.flatMap((part) => symbolsOf(part, checker));
  if (ts.isParenthesizedTypeNode(type)) return symbolsOf(type.type, checker);
  const name = nameIn(type);
  const symbol = name && checker.getSymbolAtLocation(name);
  return symbol ? [originalOf(symbol, checker)] : [];
}

function nameIn(type: TypeScript.TypeNode): TypeScript.Node | undefined {
  const ts = compiler();
  if (ts.isExpressionWithTypeArguments(type)) return type.expression;
  if (ts.isImportTypeNode(type)) return type.qualifier;
  return ts.isTypeReferenceNode(type) ? type.typeName : undefined;
}
