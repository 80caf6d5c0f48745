import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packageFolderOf } from '@adzuki/boot/internal';
import type { Problem } from '@adzuki/core';
import type { Call, Declarations } from '@adzuki/core/internal';
import type TypeScript from 'typescript';
import { compiler } from '../loader/typescript.js';
import type { AppSource } from '../source/app-source.js';
import { copiedMethodsOf } from '../source/copied-methods.js';
import { originalOf } from '../source/heritage.js';
import { MemberUses } from '../source/member-uses.js';
import { descendantsOf, fileAndLineOf, fileOf } from '../source/syntax.js';

/** Injected fields and hooks that a mixin left behind when it copied methods to the class of a bean. */
export function lostMembers({ appCalls }: Declarations, source: AppSource): Problem[] {
  return appCalls.flatMap((call) => lostMembersOf(call, source));
}

function lostMembersOf({ name: bean, constructed, members }: Call, source: AppSource): Problem[] {
  if (!constructed || !members) return [];
  const copied = copiedMethodsOf(constructed, source);
  if (copied.length === 0) return [];
  const ts = compiler();
  const program = source.programAt(copied[0]!);
  const checker = program.getTypeChecker();
  const uses = new MemberUses(source.classesOf(constructed), copied, program);

  const isProvided = (name: string): boolean =>
    members.fields.some(({ member }) => member === name) || name in constructed.prototype;
  const usedFields = copied
    .flatMap(descendantsOf)
    .filter(ts.isPropertyAccessExpression)
    .filter(({ expression }) => expression.kind === ts.SyntaxKind.ThisKeyword)
    .flatMap((access) => checker.getSymbolAtLocation(access)?.declarations?.filter(ts.isPropertyDeclaration) ?? []);
  const fields = [...new Set(usedFields)]
    .filter((field) => hasDecorator(field, ['Inject', 'Value'], checker))
    .filter((field) => !isProvided(nameOf(field)) && !uses.maySet(field));

  const hooksAt = (moment: 'init' | 'destroy', decorator: string): TypeScript.NamedDeclaration[] => {
    if (members[moment] === false) return [];
    const running = [members[moment], ...(members.hooks?.[moment] ?? []).map(({ member }) => member)];
    return copied
      .filter((method) => hasDecorator(method, [decorator], checker))
      .filter((hook) => !running.includes(nameOf(hook)) && !uses.mayCall(hook));
  };

  return [
    ...fields.map((field) => lostField(bean, field)),
    ...hooksAt('init', 'PostConstruct').map((hook) => lostHook(bean, hook, 'init')),
    ...hooksAt('destroy', 'PreDestroy').map((hook) => lostHook(bean, hook, 'destroy')),
  ];
}

const nameOf = ({ name }: TypeScript.NamedDeclaration): string => name!.getText();

/** Whether a member has one of these decorators of core, under any imported name. */
function hasDecorator(member: TypeScript.Node, names: readonly string[], checker: TypeScript.TypeChecker): boolean {
  const ts = compiler();
  const decorators = (ts.canHaveDecorators(member) && ts.getDecorators(member)) || [];
  return decorators.some(({ expression }) => {
    const symbol = checker.getSymbolAtLocation(ts.isCallExpression(expression) ? expression.expression : expression);
    const original = symbol && originalOf(symbol, checker);
    return original?.valueDeclaration && names.includes(original.name) && isInCore(original.valueDeclaration);
  });
}

function isInCore(declaration: TypeScript.Node): boolean {
  const folder = packageFolderOf(dirname(fileOf(declaration)));
  if (!folder) return false;
  return (JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { name?: string }).name === '@adzuki/core';
}

function lostField(bean: string, field: TypeScript.NamedDeclaration): Problem {
  const name = nameOf(field);
  return {
    code: 'lost-member',
    message: `A method that a mixin copied to ${bean} uses the field ${name} (${fileAndLineOf(field)}), which is not injected there.`,
    cure: `Declare ${name} on the bean's own class, with its @Inject or @Value, or with an initial value if it needs none.`,
  };
}

function lostHook(bean: string, hook: TypeScript.NamedDeclaration, option: 'init' | 'destroy'): Problem {
  const name = nameOf(hook);
  return {
    code: 'lost-member',
    message: `A mixin copied the hook ${name} (${fileAndLineOf(hook)}) to ${bean}, where it does not run.`,
    cure: `Put Adzuki's decorator above the one that wraps ${name}, or give ${bean} the option ${option}: '${name}'.`,
  };
}
