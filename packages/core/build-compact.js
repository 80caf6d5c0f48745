// Makes dist/compact, the build that Node imports, from the bundle in dist. Most of an import's time goes to parsing, and
// each further file costs as much as a tenth of core, so the main entry point is one minified file.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { build, transform } from 'esbuild';

const outdir = 'dist/compact';
const BUNDLE = { bundle: true, format: 'esm', target: 'es2022', outdir, logLevel: 'warning' };

/** The public exports, and those of each chunk under one name that is outside the compatibility promise. */
function mainEntry(chunks) {
  const membersOf = ({ exports }, i) => exports.map((name) => `${name}: chunk${i}.${name}`);
  return [
    "export * from './index.js';",
    ...chunks.map(({ file }, i) => `import * as chunk${i} from './${file}';`),
    `const chunks = [${chunks.map((chunk, i) => `{ ${membersOf(chunk, i).join()} }`).join()}];`,
    "export { chunks as '~chunks' };",
  ].join('\n');
}

/** A class that mentions itself has a local name too, which is shortened. These statements give it its own back. */
const classNamesIn = (script) =>
  Array.from(script.matchAll(/^var (\w+) = class _\w+/gm))
    .map(([, name]) => `Object.defineProperty(${name}, 'name', { value: '${name}' });\n`)
    .join('');

async function buildMain(chunks) {
  const { outputFiles } = await build({
    ...BUNDLE,
    stdin: { contents: mainEntry(chunks), resolveDir: 'dist' },
    // The engine checks a literal while it parses the file, and loads Unicode's tables to check \p{L}.
    supported: { 'regexp-sticky-and-unicode-flags': false },
    sourcemap: 'inline',
    write: false,
  });
  // Without its exports the text is a script, whose top-level names the minifier keeps.
  const [{ text }] = outputFiles;
  const [exportList] = /^export \{[^}]*\};$/m.exec(text);
  const script = text.replace(exportList, '');
  // Node prints the line on which an uncaught error was thrown.
  const { code, map } = await transform(script, { minify: true, lineLimit: 160, target: 'es2022', sourcemap: true });
  writeFileSync(
    `${outdir}/index.js`,
    `${code}${classNamesIn(script)}${exportList}\n//# sourceMappingURL=index.js.map\n`,
  );
  writeFileSync(`${outdir}/index.js.map`, map);
}

/** A plug-in that takes a chunk's exports from the main file. They are read once, so none may be an `export let`. */
const fromMain = (chunks) => ({
  name: 'chunks from the main file',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\.\/index\.js$/ }, () => ({ external: true }));
    onLoad({ filter: /core-\w+\.js$/ }, ({ path }) => {
      const index = chunks.findIndex(({ file }) => path.endsWith(file));
      const names = chunks[index].exports.join();
      return {
        contents: `import { '~chunks' as $chunks } from './index.js'; export const { ${names} } = $chunks[${index}];`,
      };
    });
  },
});

/** `chunks` are the files that the entry points in dist share, each as `{ file, exports }`. */
export async function buildCompact(chunks) {
  rmSync(outdir, { recursive: true, force: true });
  mkdirSync(outdir);
  await buildMain(chunks);
  await build({
    ...BUNDLE,
    entryPoints: ['dist/host.js', 'dist/internal.js'],
    plugins: [fromMain(chunks)],
    minifyWhitespace: true,
    lineLimit: 160,
    sourcemap: true,
  });
}
