import { relative, resolve } from 'node:path';
import type TypeScript from 'typescript';
import { compiler, configOf, isCommonJs } from '../loader/typescript.js';

const parsed = new Map<string, TypeScript.SourceFile | undefined>();
const programs = new Map<TypeScript.ParsedCommandLine, TypeScript.Program>();

/** The syntax of a text, in the language that the file's name gives. */
export function parseText(file: string, text: string): TypeScript.SourceFile {
  const ts = compiler();
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  return ts.createSourceFile(file, text, options, true);
}

/** Each file is parsed once, so that a node is the same one in every program. */
export function parseFile(file: string): TypeScript.SourceFile | undefined {
  const path = resolve(file);
  if (!parsed.has(path)) {
    const text = compiler().sys.readFile(path);
    parsed.set(path, text === undefined ? undefined : parseText(path.replaceAll('\\', '/'), text));
  }
  return parsed.get(path);
}

export const fileOf = (node: TypeScript.Node): string => resolve(node.getSourceFile().fileName);

/** All the nodes below one. */
export function descendantsOf(root: TypeScript.Node): TypeScript.Node[] {
  const nodes = [root];
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  return nodes.slice(1);
}

/** A node's file and line, for a message. */
export function fileAndLineOf(node: TypeScript.Node): string {
  const { line } = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
  return `${relative('.', fileOf(node))}:${line + 1}`;
}

/** A program of `roots` that resolves names as the project of `file` does. It reads only what they import. */
export function programFor(file: string, roots: readonly string[]): TypeScript.Program {
  const ts = compiler();
  const config = configOf(file);
  const known = programs.get(config);
  if (known && roots.every((root) => known.getSourceFile(root))) return known;
  const options: TypeScript.CompilerOptions = {
    ...config.options,
    module: isCommonJs(file) ? ts.ModuleKind.CommonJS : ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    customConditions: ['node', ...(config.options.customConditions ?? [])],
    lib: ['lib.es2022.d.ts'],
    types: [],
  };
  const program = ts.createProgram(roots, options, { ...ts.createCompilerHost(options), getSourceFile: parseFile });
  programs.set(config, program);
  return program;
}
