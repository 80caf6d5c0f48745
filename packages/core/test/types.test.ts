import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const file = fileURLToPath(new URL('fixtures/types.ts', import.meta.url));

test.each([false, true])(
  'the compiler rejects exactly what does not fit (experimentalDecorators: %s)',
  (experimentalDecorators) => {
    const options = {
      strict: true,
      noEmit: true,
      declaration: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      types: [],
      lib: ['lib.es2022.d.ts'],
    };
    const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram([file], { ...options, experimentalDecorators }));
    const lineAt = ({ file, start }) => file.text.split('\n')[file.getLineAndCharacterOfPosition(start).line];

    const rejected = readFileSync(file, 'utf8')
      .split('\n')
      .filter((line) => line.endsWith('// rejected'));
    expect(new Set(diagnostics.map(lineAt))).toEqual(new Set(rejected));
  },
);
