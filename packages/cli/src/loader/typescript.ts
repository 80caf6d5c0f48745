import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve } from 'node:path';
import { packageFolderOf } from '@adzuki/boot/internal';
import type TypeScript from 'typescript';

/** One tsconfig.json, or the defaults for files that have none. */
interface Project {
  readonly config: TypeScript.ParsedCommandLine;
  program?: TypeScript.Program;
}

let loaded: typeof TypeScript | undefined;
// Loaded late: it takes longer than planning a JavaScript app does.
export const compiler = (): typeof TypeScript =>
  (loaded ??= createRequire(import.meta.url)('typescript') as typeof TypeScript);

const projects = new Map<string | undefined, Project>();
/** The files that were compiled here, by where the app's own build puts them. */
const sourcesByOutput = new Map<string, string>();

export const isTypeScript = (file: string): boolean => /\.([cm]?ts|tsx)$/.test(file) && !/\.d\.[cm]?ts$/.test(file);

export const sourceBehind = (output: string): string | undefined => sourcesByOutput.get(output);

/** The parsed tsconfig.json at a path. */
export const configAt = (path: string): TypeScript.ParsedCommandLine => projectAt(path).config;

/** The parsed tsconfig.json that a file is compiled by. */
export const configOf = (file: string): TypeScript.ParsedCommandLine => projectOf(file).config;

/** The project of the nearest tsconfig.json, or the one that it refers to for this file. */
function projectOf(file: string): Project {
  const ts = compiler();
  const nearest = projectAt(ts.findConfigFile(dirname(file), existsSync));
  const referred = nearest.config.projectReferences?.map((each) => projectAt(ts.resolveProjectReferencePath(each)));
  return referred?.find((project) => includes(project, file)) ?? nearest;
}

const includes = ({ config }: Project, file: string): boolean => config.fileNames.includes(file.replaceAll('\\', '/'));

function projectAt(path: string | undefined): Project {
  if (!projects.has(path)) projects.set(path, { config: readConfig(path) });
  return projects.get(path)!;
}

// An option that this compiler does not know is no fault: the app's may be older or newer.
const UNREADABLE_BASE = new Set([5012, 5083, 6053, 18000]);

function readConfig(path: string | undefined): TypeScript.ParsedCommandLine {
  const ts = compiler();
  if (path === undefined) return { options: { isolatedModules: true }, fileNames: [], errors: [] };
  const { config = {}, error } = ts.readConfigFile(path, (file) => ts.sys.readFile(file));
  const parsed = ts.parseJsonConfigFileContent(config, ts.sys, dirname(path), undefined, path);
  rejectFaults(error ? [error] : parsed.errors.filter(({ code }) => UNREADABLE_BASE.has(code)), path);
  return parsed;
}

function rejectFaults([fault]: readonly TypeScript.Diagnostic[], file: string): void {
  if (!fault) return;
  const line = fault.file && `:${fault.file.getLineAndCharacterOfPosition(fault.start ?? 0).line + 1}`;
  const message = compiler().flattenDiagnosticMessageText(fault.messageText, ' ');
  throw new SyntaxError(`${relative('.', file)}${line ?? ''}: ${message}`);
}

/** Whether the app's own build makes CommonJS of a file. */
export function isCommonJs(file: string): boolean {
  if (/\.[cm]ts$/.test(file)) return file.endsWith('.cts');
  const folder = packageFolderOf(dirname(file));
  if (folder && /"type"\s*:\s*"module"/.test(readFileSync(join(folder, 'package.json'), 'utf8'))) return false;
  const { ModuleKind } = compiler();
  const { module, configFilePath } = projectOf(file).config.options;
  if (module === undefined) return configFilePath !== undefined;
  return module === ModuleKind.CommonJS || (module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext);
}

/** The app's own file that TypeScript takes a specifier for: `./a.ts` for `./a.js`, or a match in `paths`. */
export function resolveSource(specifier: string, importer: string): string | undefined {
  const ts = compiler();
  const { options } = projectOf(importer).config;
  const lenient = { module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler };
  const withoutDeclarations = {
    ...ts.sys,
    fileExists: (file: string) => !/\.d\.[cm]?ts$/.test(file) && ts.sys.fileExists(file),
  };
  const settings = { ...options, ...lenient, customConditions: ['node', ...(options.customConditions ?? [])] };
  const found = ts.resolveModuleName(specifier, importer, settings, withoutDeclarations).resolvedModule;
  return found && !found.isExternalLibraryImport ? resolve(found.resolvedFileName) : undefined;
}

/** A file as JavaScript that this Node can run, with decorators and their metadata as its tsconfig.json says. */
export function compile(file: string, asCommonJs: boolean): string {
  const ts = compiler();
  const project = projectOf(file);
  const options = optionsFor(project.config.options, asCommonJs);
  if (includes(project, file)) {
    const [output] = ts.getOutputFileNames(project.config, file.replaceAll('\\', '/'), false);
    if (output) sourcesByOutput.set(resolve(output), file);
  }
  // Alone, a file does not show which of its imports are types, nor what a parameter's type stands for.
  if (options.emitDecoratorMetadata || !(options.isolatedModules || options.verbatimModuleSyntax)) {
    return emit(file, project, options);
  }
  const source = readFileSync(file, 'utf8');
  const result = ts.transpileModule(source, { fileName: file, compilerOptions: options, reportDiagnostics: true });
  rejectFaults(result.diagnostics?.filter((diagnostic) => diagnostic.file) ?? [], file);
  return result.outputText;
}

function emit(file: string, project: Project, options: TypeScript.CompilerOptions): string {
  const known = project.program?.getCompilerOptions().module === options.module && project.program?.getSourceFile(file);
  const roots = [...(project.program?.getRootFileNames() ?? project.config.fileNames), file];
  const program = known ? project.program! : compiler().createProgram(roots, options, undefined, project.program);
  project.program = program;
  const source = program.getSourceFile(file);
  rejectFaults(program.getSyntacticDiagnostics(source), file);
  let output: string | undefined;
  program.emit(source, (_, text) => (output = text));
  // TypeScript emits nothing for a file that it reached in another package.
  return output ?? compiler().transpile(source!.text, options, file);
}

/** The app's options that bear on behaviour, with output that is one script for this process. */
function optionsFor(given: TypeScript.CompilerOptions, asCommonJs: boolean): TypeScript.CompilerOptions {
  const { JsxEmit, ModuleKind, ModuleResolutionKind, ScriptTarget } = compiler();
  const output = /^(out|declaration|emitDeclarationOnly|noEmit|composite|incremental|tsBuildInfo|rootDir$|.*Root$)/;
  return {
    ...Object.fromEntries(Object.entries(given).filter(([name]) => !output.test(name))),
    target: Math.min(given.target ?? Infinity, ScriptTarget.ES2022),
    module: asCommonJs ? ModuleKind.CommonJS : ModuleKind.ESNext,
    moduleResolution: ModuleResolutionKind.Bundler,
    ...(asCommonJs && { verbatimModuleSyntax: false }),
    ...(given.jsx === JsxEmit.Preserve && { jsx: JsxEmit.ReactJSX }),
    importHelpers: false,
    rewriteRelativeImportExtensions: false,
    suppressOutputPathCheck: true,
    noCheck: true,
    sourceMap: false,
    inlineSourceMap: true,
  };
}
