// Run in a built package: copies its ES modules to dist/cjs as CommonJS, for loaders such as Jest's whose `require` cannot
// load them. Node, Bun and bundlers never take the copy: `exports` sends their `require` to the ES modules.
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { buildSync } from 'esbuild';
import { readManifest } from './published.js';

const outdir = join('dist', 'cjs');
rmSync(outdir, { recursive: true, force: true });
// Core's compact build is the same code again.
const files = readdirSync('dist', { recursive: true }).filter((file) => dirname(file) !== 'compact');

for (const extension of ['.js', '.cjs']) {
  buildSync({
    entryPoints: files.filter((file) => file.endsWith(extension)).map((file) => join('dist', file)),
    outbase: 'dist',
    outdir,
    outExtension: { '.js': extension },
    format: 'cjs',
    target: 'es2022',
    supported: { 'dynamic-import': false },
    sourcemap: true,
    logLevel: 'warning',
  });
}
writeFileSync(join(outdir, 'package.json'), '{ "type": "commonjs" }\n');

// Both formats share one set of declarations, so a key has one type however it was imported.
for (const { require: commonJs, types } of Object.values(readManifest('.').exports)) {
  if (!commonJs) continue;
  const target = posix.relative(dirname(commonJs.types), types).replace(/\.d\.ts$/, '.js');
  const note = '// @ts-ignore -- `module: node16` would refuse to require an ES module, but these are only its types.';
  writeFileSync(commonJs.types, `${note}\nexport * from '${target}';\n`);
}
