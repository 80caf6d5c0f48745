import type TypeScript from 'typescript';
import { compiler } from '../loader/typescript.js';
import type { AppSource } from './app-source.js';
import { type ClassNode, type FunctionNode, parametersOf } from './counterparts.js';

type Parameter = TypeScript.ParameterDeclaration;

/** The parameters that a call must give: all up to the last that has no `?`, default or `...`. */
function requiredBy(signature: TypeScript.SignatureDeclaration): Parameter[] {
  const parameters = parametersOf(signature);
  const isOptional = (each: Parameter): unknown => each.questionToken ?? each.initializer ?? each.dotDotDotToken;
  return parameters.slice(0, parameters.findLastIndex((each) => !isOptional(each)) + 1);
}

const fewestOf = (signatures: readonly TypeScript.SignatureDeclaration[]): Parameter[] =>
  signatures.map(requiredBy).sort((a, b) => a.length - b.length)[0] ?? [];

/** The required parameters of a function, or of the overload that has fewest. */
export function requiredParameters(implementation: FunctionNode): Parameter[] {
  const overloads: FunctionNode[] = [];
  implementation.parent.forEachChild((node) => {
    if (node.kind !== implementation.kind) return;
    const sibling = node as FunctionNode;
    if (!sibling.body && sibling.name?.getText() === implementation.name?.getText()) overloads.push(sibling);
  });
  return fewestOf(overloads.length > 0 ? overloads : [implementation]);
}

/** The required parameters of the constructor that takes a class's arguments, which may be a library's. */
export function requiredByConstructor(type: Function, source: AppSource): Parameter[] {
  const ts = compiler();
  const classes = source.classesOf(type);
  const own = classes
    .flatMap(({ members }) => members.filter(ts.isConstructorDeclaration))
    .find((each) => each.body && !passesArgumentsOn(each));
  if (own) return requiredParameters(own);
  const base = classes.at(-1) && superclassOf(classes.at(-1)!);
  if (!base) return [];
  const signatures = source.programAt(base).getTypeChecker().getTypeAtLocation(base).getConstructSignatures();
  // A class with no constructor has a signature with no declaration.
  return fewestOf(signatures.flatMap(({ declaration }) => (ts.isFunctionLike(declaration) ? declaration : [])));
}

function superclassOf({ heritageClauses }: ClassNode): TypeScript.Expression | undefined {
  return heritageClauses?.find(({ token }) => token === compiler().SyntaxKind.ExtendsKeyword)?.types[0]?.expression;
}

/** Whether it is `constructor(...args) { super(...args) }`, as in a mixin, whatever else it does. */
function passesArgumentsOn({ parameters: [first], body }: TypeScript.ConstructorDeclaration): boolean {
  const ts = compiler();
  if (!first?.dotDotDotToken) return false;
  const superCall = body?.statements
    .flatMap((each) => (ts.isExpressionStatement(each) && ts.isCallExpression(each.expression) ? each.expression : []))
    .find((call) => call.expression.kind === ts.SyntaxKind.SuperKeyword);
  return superCall?.arguments.map((each) => each.getText()).join() === `...${first.name.getText()}`;
}
