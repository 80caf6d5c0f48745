import type TypeScript from 'typescript';
import { compiler } from '../loader/typescript.js';
import type { ClassNode, FunctionNode } from './counterparts.js';

/** The classes whose instances a function returns or resolves to, whatever its declared type hides. */
export function classesReturnedBy(maker: FunctionNode, checker: TypeScript.TypeChecker): ClassNode[] {
  const values = new Set(returnedBy(maker));
  for (const value of values) originsOf(value, checker).forEach((origin) => values.add(origin));
  const classes = [...values]
    .flatMap((value) => checker.getAwaitedType(checker.getTypeAtLocation(value)) ?? [])
    .flatMap((type) => (type.isUnionOrIntersection() ? type.types : [type]))
    .filter((type) => type.getConstructSignatures().length === 0)
    .flatMap((instance) => instance.getSymbol()?.declarations?.find(compiler().isClassLike) ?? []);
  return [...new Set(classes)];
}

function returnedBy({ body }: FunctionNode): TypeScript.Expression[] {
  const ts = compiler();
  if (body && !ts.isBlock(body)) return [body];
  const results: TypeScript.Expression[] = [];
  const visit = (node: TypeScript.Node): void => {
    if (ts.isReturnStatement(node) && node.expression) results.push(node.expression);
    else if (!ts.isFunctionLike(node)) node.forEachChild(visit);
  };
  body?.forEachChild(visit);
  return results;
}

/** Where a value comes from. Its own type may merge classes of one shape, or be what a cast or an annotation says. */
function originsOf(value: TypeScript.Expression, checker: TypeScript.TypeChecker): TypeScript.Expression[] {
  const ts = compiler();
  if (ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse];
  if (ts.isParenthesizedExpression(value) || ts.isAssertionExpression(value)) return [value.expression];
  if (ts.isBinaryExpression(value)) {
    const choices = [ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken];
    return choices.includes(value.operatorToken.kind) ? [value.left, value.right] : [];
  }
  const variable = ts.isIdentifier(value) ? checker.getSymbolAtLocation(value)?.valueDeclaration : undefined;
  if (!variable || !ts.isVariableDeclaration(variable)) return [];
  const isConstant = (ts.getCombinedNodeFlags(variable) & ts.NodeFlags.Const) !== 0;
  return isConstant && variable.initializer ? [variable.initializer] : [];
}
