// Pairs the classes and functions of compiled JavaScript with those of its source. A build need not write source maps,
// but it keeps names, parameters and order.
import type TypeScript from 'typescript';
import { compiler } from '../loader/typescript.js';

export type FunctionNode = TypeScript.FunctionLikeDeclaration;
export type ClassNode = TypeScript.ClassLikeDeclaration;
export type Definition = ClassNode | FunctionNode;

/** Whether it is a class or a function that exists at run time. A constructor counts as its class. */
function isDefinition(node: TypeScript.Node): node is Definition {
  const ts = compiler();
  if (ts.isClassLike(node)) return !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient);
  const isFunction = ts.isFunctionLike(node) && !ts.isConstructorDeclaration(node);
  return isFunction && (node as FunctionNode).body !== undefined;
}

/** The parameters that take arguments, which `this` does not. */
export const parametersOf = ({ parameters }: TypeScript.SignatureDeclaration): TypeScript.ParameterDeclaration[] =>
  parameters.filter(({ name }) => name.getText() !== 'this');

/** Its own name, or that of what it is assigned to. Compilers assign through aliases: `var A = _classThis = class {}`. */
function nameOf(definition: Definition): string {
  const ts = compiler();
  if (definition.name) return definition.name.getText();
  if (ts.isClassDeclaration(definition) || ts.isFunctionDeclaration(definition)) return 'default';
  let name = '';
  for (let node: TypeScript.Node = definition.parent; ; node = node.parent) {
    if (ts.isExportAssignment(node)) return 'default';
    if (ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node)) {
      return node.name.getText();
    }
    const isWrapper =
      ts.isParenthesizedExpression(node) || ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node);
    if (isWrapper) continue;
    if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return name;
    name = (ts.isPropertyAccessExpression(node.left) ? node.left.name : node.left).getText();
  }
}

/** What a definition has in common with its compiled form. */
function signatureOf(definition: Definition): string {
  const ts = compiler();
  const name = nameOf(definition).replace(/^_?default(_\d+)?$/, 'default');
  if (ts.isClassLike(definition)) return `class ${name}`;
  const parameters = parametersOf(definition).map((each) => (ts.isIdentifier(each.name) ? each.name.text : '{}'));
  return `${name}(${parameters.join()})`;
}

function definitionsIn(file: TypeScript.SourceFile): Map<string, Definition[]> {
  const bySignature = new Map<string, Definition[]>();
  const visit = (node: TypeScript.Node): void => {
    if (isDefinition(node)) {
      const signature = signatureOf(node);
      if (!bySignature.has(signature)) bySignature.set(signature, []);
      bySignature.get(signature)!.push(node);
    }
    node.forEachChild(visit);
  };
  visit(file);
  return bySignature;
}

/** The innermost definition at a position. */
function definitionAt(node: TypeScript.Node, position: number): Definition | undefined {
  const holds = (child: TypeScript.Node): boolean => child.pos <= position && position < child.end;
  const inner = node.forEachChild((child) => (holds(child) ? definitionAt(child, position) : undefined));
  return inner ?? (isDefinition(node) ? node : undefined);
}

/** Gives the source's definition for a line and column of the script. */
export type Counterparts = (line: number, column: number) => Definition | undefined;

/** Definitions that look alike are paired in order, and not at all unless both files have as many. */
export function counterpartsOf(script: TypeScript.SourceFile, source: TypeScript.SourceFile): Counterparts {
  const written = definitionsIn(source);
  const pairs = new Map<Definition | undefined, Definition>();
  for (const [signature, compiled] of definitionsIn(script)) {
    const originals = written.get(signature);
    if (originals?.length === compiled.length) compiled.forEach((each, i) => pairs.set(each, originals[i]!));
  }
  return (line, column) => pairs.get(definitionAt(script, script.getPositionOfLineAndCharacter(line, column)));
}
