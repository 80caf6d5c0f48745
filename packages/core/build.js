// Bundles core, since Node imports one file much faster than many, and leaves the bundle so that an app's bundler can
// still drop what the app does not use. reflect-metadata goes in too: as CommonJS it takes longer to import than core.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { buildCompact } from './build-compact.js';

/** Whether every bundler can see that evaluating an expression does nothing else. */
function isPlainlyPure(node) {
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isPlainlyPure);
  if (ts.isObjectLiteralExpression(node)) return node.properties.every(isPlainlyPure);
  if (ts.isPropertyAssignment(node)) return !hasComputedName(node) && isPlainlyPure(node.initializer);
  if (ts.isClassExpression(node)) return !node.members.some((member) => hasComputedName(member) || isStatic(member));
  const isConstant = ts.isLiteralExpression(node) || ts.isIdentifier(node) || ts.isShorthandPropertyAssignment(node);
  return isConstant || ts.isFunctionLike(node) || ts.isToken(node);
}

const hasComputedName = ({ name }) => name !== undefined && ts.isComputedPropertyName(name);
const isStatic = (member) => (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static) !== 0;

function markedPure({ name, initializer }) {
  const code = initializer.getText();
  const isCall = ts.isCallExpression(initializer) || ts.isNewExpression(initializer);
  const isSimpleCall = isCall && (initializer.arguments ?? []).every(isPlainlyPure);
  if (isSimpleCall) return initializer.getFullText().includes('__PURE__ */ ' + code) ? code : `/* @__PURE__ */ ${code}`;
  if (!ts.isClassExpression(initializer)) return `/* @__PURE__ */ (() => (${code}))()`;
  // A class takes its name from its variable.
  return `/* @__PURE__ */ (() => { const ${name.text} = ${code}; return ${name.text}; })()`;
}

/** Declares that a top-level variable matters only where it is used. No line moves, so the source map holds. */
function withPureVariables(code) {
  const impure = ts
    .createSourceFile('bundle.js', code, ts.ScriptTarget.Latest, true)
    .statements.filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations)
    .filter(({ initializer }) => initializer && !isPlainlyPure(initializer));
  return impure.reduceRight((text, variable) => {
    const { initializer } = variable;
    return text.slice(0, initializer.getStart()) + markedPure(variable) + text.slice(initializer.end);
  }, code);
}

mkdirSync('dist', { recursive: true });
for (const stale of readdirSync('dist').filter((name) => name.startsWith('core-'))) rmSync(`dist/${stale}`);

const { metafile } = buildSync({
  entryPoints: { index: 'src/index.ts', host: 'src/host/index.ts', internal: 'src/internal.ts' },
  bundle: true,
  splitting: true,
  chunkNames: 'core-[hash]',
  format: 'esm',
  target: 'es2022',
  sourcemap: true,
  outdir: 'dist',
  metafile: true,
  logLevel: 'warning',
});
const modules = Object.entries(metafile.outputs)
  .filter(([path]) => path.endsWith('.js'))
  .map(([path, { exports }]) => ({ file: basename(path), exports }));

await buildCompact(modules.filter(({ file }) => file.startsWith('core-')));
for (const { file } of modules) writeFileSync(`dist/${file}`, withPureVariables(readFileSync(`dist/${file}`, 'utf8')));
