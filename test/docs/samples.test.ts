// A page's `ts` blocks, joined in order, are one program. A block marked `ts fragment` cannot stand alone.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { blocksOf, GUIDES, PAGES, RECIPES, repository } from './pages.js';

const folder = mkdtempSync(join(tmpdir(), 'adzuki-samples-'));
const samples = PAGES.filter((page) => ![...GUIDES, RECIPES].includes(page))
  .map((page) => ({
    page,
    file: join(folder, `${page.replace(/\W/g, '-')}.ts`),
    code: blocksOf(page)
      .flatMap(({ language, code }) => (language === 'ts' ? code : []))
      .join('\n'),
  }))
  .filter(({ code }) => code !== '');
let program;

beforeAll(() => {
  symlinkSync(join(repository, 'test/node_modules'), join(folder, 'node_modules'), 'junction');
  writeFileSync(join(folder, 'package.json'), '{ "name": "samples", "type": "module" }');
  for (const { file, code } of samples) writeFileSync(file, code);
  program = ts.createProgram(
    samples.map(({ file }) => file),
    {
      strict: true,
      skipLibCheck: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      types: ['node'],
      typeRoots: [join(repository, 'node_modules/@types')],
    },
  );
});
afterAll(() => rmSync(folder, { recursive: true }));

test.each(samples)('the samples of $page compile and run', async ({ file }) => {
  const source = program.getSourceFile(file);
  const diagnostics = ts.getPreEmitDiagnostics(program, source);
  expect(diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
  program.emit(source);
  const { stderr } = await promisify(execFile)(process.execPath, [file.replace(/ts$/, 'js')], {
    cwd: folder,
    env: {},
    timeout: 60_000,
  });
  expect(stderr).toBe('');
});
