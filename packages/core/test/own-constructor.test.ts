// A subclass inherits dependencies unless it has a constructor of its own, which only its text shows.
import { runInThisContext } from 'node:vm';
import { bean, Component, planContainer } from '@adzuki/core';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { value } from './support.js';

class Base {}
Component({ deps: ['db'] })(Base);
class Bare {}
Component({ deps: [] })(Bare);

const classFrom = (text, superclass = Base) => runInThisContext(`(function (Base) { return ${text} })`)(superclass);

function planOf(type, options) {
  return planContainer({ beans: [value('db'), bean({ name: 'subject', useClass: type, ...options })] });
}

/** Whether the class gets its superclass's dependency, or the code of the problem. */
function inherits(type, options) {
  const { problems, beans } = planOf(type, options);
  return problems[0]?.code ?? beans[1].needs.length > 0;
}

/** The same answer from the compiler's syntax tree. */
function inheritsByParser(text) {
  const file = ts.createSourceFile('class.js', `(${text})`, ts.ScriptTarget.Latest, true);
  const isStatic = (member) => ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;
  const forwards = (node) => {
    if (ts.isClassLike(node)) return false;
    const isSuperCall = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword;
    const first = isSuperCall ? node.arguments[0] : undefined;
    const spread = first && ts.isSpreadElement(first) ? first.expression.getText() : undefined;
    return spread === 'arguments' || !!node.forEachChild(forwards);
  };
  const classInherits = (node) => {
    const own = node.members.find((member) => ts.isConstructorDeclaration(member) && !isStatic(member));
    const superclass = node.heritageClauses[0].types[0].expression;
    const passesOn = !own || !!own.parameters[0]?.dotDotDotToken || forwards(own.body);
    return passesOn && (!ts.isClassExpression(superclass) || classInherits(superclass));
  };
  return classInherits(file.statements[0].expression.expression);
}

const TRAPS = ['{', '}', '(', ')', '[', "'", '"', '`', '//', '/*', '${', '\\', 'é', ' ', 'class'];
const trap = fc
  .array(fc.constantFrom(...TRAPS, 'constructor(){', 'constructor(...a){}', 'super(...arguments)'), { maxLength: 3 })
  .map((parts) => parts.join(''));
const regex = trap.chain((text) =>
  fc.constantFrom(`/a${text.replace(/[\\/()[$*]/g, '\\$&')}/g`, `/[/${text.replaceAll('\\', '\\\\')}]/`, '/=/'),
);
const gap = fc.oneof(
  fc.constantFrom(' ', '\n'),
  trap.map((text) => ` /* ${text.replaceAll('*/', '')} */ `),
  trap.map((text) => ` // ${text}\n`),
);

/** One of the forms, with a piece in each hole: E an expression, S a statement, R a regular expression, _ a gap. */
function oneOf(pieces, ...forms) {
  const filled = (form) => {
    const parts = form.split(/(\b[ESR]\b|_)/).map((part, i) => (i % 2 ? pieces[part] : fc.constant(part)));
    return fc.tuple(...parts).map((each) => each.join(''));
  };
  return fc.oneof(...forms.map(filled));
}

const { classText } = fc.letrec((tie) => {
  const pieces = { E: tie('expression'), S: tie('statement'), R: regex, _: gap };
  const members = fc.array(tie('member'), { maxLength: 3 }).map((each) => each.join(' '));
  const nesting = { maxDepth: 3, depthIdentifier: 'code' };
  const literal = fc.oneof(
    regex,
    trap.map((text) => JSON.stringify(text)),
    trap.map((text) => `'${text.replace(/['\\]/g, '\\$&')}'`),
    trap.map((text) => `\`${text.replace(/[`$\\]/g, '\\$&')}\``),
  );
  return {
    expression: fc.oneof(
      nesting,
      literal,
      oneOf(
        pieces,
        ...['a', 'of', 'a++', '1.', 'a[0]', 'f(E)', 'a.return', 'a?.if(b)', '`a`', 'é'].map((left) => `${left} / (E)`),
        '`${E}}${E}`',
        '[...R.exec(a)]',
        'typeof R',
        'a ? E : E',
        '{ a: E }',
        '(E) + R',
        'a.constructor(...b)',
        'constructor()',
        'function constructor() { S }',
        'function* constructor() {}',
        '{ constructor() { S } }',
        'class extends Base { constructor() { super(...arguments); S } }',
        'class extends Base { constructor(...all) { super(...all); } }',
      ),
    ),
    statement: fc.oneof(
      nesting,
      oneOf(pieces, 'f(E);', 'return R;'),
      oneOf(
        pieces,
        'if (E)_R.test(a);',
        'while (a) R.lastIndex++;',
        'for (const a of R.exec(b)) { S }',
        'if (a) { S }_R.test(a);',
        'if (a) f(); else R.test(a);',
        'try { S } finally { S }',
      ),
    ),
    member: oneOf(
      pieces,
      'field = E;_',
      'method() { S }_',
      'get size() { S }',
      'static { () => { S } }',
      "['constructor']() { S }",
      'static_constructor() { S }',
      "static 'constructor'() {}",
      'static async constructor() {}',
      'delete\n',
      'static *constructor() {}',
      'bare\n',
      'async run() { await R.test(a); for await (a of b) R.test(a); }',
    ),
    own: oneOf(
      pieces,
      '',
      '',
      'constructor_(_)_{ super(E); S }',
      "'constructor'(a = E) { super(); S }",
      '"constructor"() { S super(1, ...arguments); }',
      'constructor() { f(...arguments); super(); }',
      'constructor() { f(E); super_(_..._arguments_); S }',
      'constructor(_...all) { super(...all); S }',
    ),
    body: fc.tuple(members, tie('own'), members).map((parts) => `{ ${parts.join(' ')} }`),
    classText: fc
      .tuple(fc.option(tie('body'), { freq: 2 }), tie('body'))
      .map(
        ([inner, body]: string[]) => `class Subject extends ${inner ? `class extends Base ${inner}` : 'Base'} ${body}`,
      ),
  };
});

const minified = (text) => transformSync(`result = ${text}`, { minify: true }).code.replace('result=', 'return ');

test('random classes, plain and minified, are read as a real parser reads them', () => {
  const answers = new Set();
  const agrees = (text) => {
    const plain = classFrom(text);
    const small = runInThisContext(`(function (Base) { ${minified(text)} })`)(Base);
    for (const type of [plain, small]) {
      const expected = inheritsByParser(String(type));
      expect(inherits(type), String(type)).toBe(expected);
      answers.add(expected);
    }
  };
  fc.assert(fc.property(classText, agrees), { seed: 1, numRuns: 150 });
  expect(answers.size).toBe(2);
});

test.each([
  ['a slash after a brace', 'ratio = {} / 2; path = "/"; constructor() { super(); }'],
  ['a slash after await', 'async run() { await /"/; } constructor() { super(); }'],
  ['an escaped name', '\\u0063onstructor() { super(); }'],
  ['a field that reads as a modifier', 'async\nconstructor() { super(); }'],
])('%s is a problem where the answer matters, until the class has deps', (_, members) => {
  const text = `class Subject extends Base { ${members} }`;
  expect(planOf(classFrom(text)).problems).toMatchObject([
    { code: 'unknown-dependency', message: expect.stringContaining('Subject'), cure: expect.stringContaining('deps') },
  ]);
  expect(inherits(classFrom(text), { deps: [] })).toBe(false);
  expect(inherits(classFrom(text, Bare))).toBe(false);
});

test.each([
  ['after the constructor', 'constructor() { super(); } ratio = {} / 2; path = "/";', false],
  ['in a class that names no constructor', 'ratio = {} / 2; path = "/";', true],
])('a doubtful slash %s is no problem', (_, members, expected) => {
  expect(inherits(classFrom(`class extends Base { ${members} }`))).toBe(expected);
});

test.each([
  ['constructor(...all) { super(...all); }', true],
  ['text = "constructor(...all)"; constructor(size = 1) { super(); }', false],
  ['ratio = {} / 2; path = "/"; constructor(size = 1) { super(); }', 'unknown-dependency'],
])('with an emitted type, %s gives %s', (members, expected) => {
  const type = classFrom(`class extends Base { ${members} }`);
  Reflect.defineMetadata('design:paramtypes', [Object], type);
  expect(inherits(type)).toBe(expected);
});
