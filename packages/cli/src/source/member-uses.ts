import type TypeScript from 'typescript';
import { compiler } from '../loader/typescript.js';
import type { ClassNode, FunctionNode } from './counterparts.js';
import { descendantsOf } from './syntax.js';

type Member = TypeScript.NamedDeclaration;

/** What the app's own code may do with a mixin's members on the instances of one class. In doubt, it may. */
export class MemberUses {
  readonly #classes: readonly ClassNode[];
  /** The code in which `this` is such an instance. */
  readonly #ownCode: ReadonlySet<TypeScript.Node>;
  readonly #program: TypeScript.Program;

  constructor(classes: readonly ClassNode[], copied: readonly FunctionNode[], program: TypeScript.Program) {
    this.#classes = classes;
    this.#ownCode = new Set([...classes, ...copied].flatMap(descendantsOf));
    this.#program = program;
  }

  mayCall(method: Member): boolean {
    return this.#accessesTo(method).length > 0;
  }

  maySet(field: Member): boolean {
    const isSetByName = this.#declarationsOf(field).some(bringsValue) || this.#accessesTo(field).some(isAssigned);
    return isSetByName || [...this.#ownCode].some(maySetAnyField);
  }

  /** The members of that name in the class's type. */
  #declarationsOf(member: Member): TypeScript.Declaration[] {
    const checker = this.#program.getTypeChecker();
    const types = this.#classes.map((each) => checker.getTypeAtLocation(each));
    const instances = types.map((type) => type.getConstructSignatures()[0]?.getReturnType() ?? type);
    const found = instances.flatMap((type) => type.getProperty(member.name!.getText())?.declarations ?? []);
    return found.filter((each) => each !== member);
  }

  #accessesTo(member: Member): TypeScript.PropertyAccessExpression[] {
    const ts = compiler();
    const declarations = [member, ...this.#declarationsOf(member)];
    const mayReach = (access: TypeScript.PropertyAccessExpression): boolean => {
      if (access.expression.kind === ts.SyntaxKind.ThisKeyword) return this.#ownCode.has(access);
      const reached = this.#program.getTypeChecker().getSymbolAtLocation(access)?.declarations;
      return reached?.some((each) => declarations.includes(each)) ?? true;
    };
    return this.#program
      .getRootFileNames()
      .flatMap((file) => descendantsOf(this.#program.getSourceFile(file)!))
      .filter(ts.isPropertyAccessExpression)
      .filter((access) => access.name.text === member.name!.getText() && mayReach(access));
  }
}

/** A library's field counts, since its code is out of sight. */
function bringsValue(declaration: TypeScript.Declaration): boolean {
  const ts = compiler();
  if (ts.isParameter(declaration) || declaration.getSourceFile().isDeclarationFile) return true;
  return ts.isPropertyDeclaration(declaration) && declaration.initializer !== undefined;
}

/** Whether it is the target of an assignment, or may be one in a pattern. */
function isAssigned(node: TypeScript.Node): boolean {
  const ts = compiler();
  const { parent } = node;
  const mayBePattern = [ts.isPropertyAssignment, ts.isObjectLiteralExpression, ts.isArrayLiteralExpression];
  if (mayBePattern.some((is) => is(parent))) return isAssigned(parent);
  if (!ts.isBinaryExpression(parent) || parent.left !== node) return false;
  const { kind } = parent.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** `Object.assign(this, options)`, `this[name] = value`, and any other use of `this` than to name a member. */
function maySetAnyField(node: TypeScript.Node): boolean {
  const ts = compiler();
  if (node.kind !== ts.SyntaxKind.ThisKeyword) return false;
  return !ts.isPropertyAccessExpression(node.parent) && !ts.isReturnStatement(node.parent);
}
