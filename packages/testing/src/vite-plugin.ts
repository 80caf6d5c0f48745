import { transform, type TransformOptions } from 'esbuild';

/** The part of a Vite plug-in that {@link standardDecorators} fills in. */
export interface DecoratorsPlugin {
  readonly name: string;
  readonly enforce: 'pre';
  transform(code: string, id: string): Promise<{ code: string; map: string } | undefined>;
}

type Compiled = ReturnType<DecoratorsPlugin['transform']>;

const name = 'adzuki:standard-decorators';

/**
 * A plug-in for Vite and Vitest that compiles standard decorators with esbuild. Vite leaves them in place, and no
 * engine parses them yet. It changes no other file, and from Vite 8 it has a build keep the names of classes.
 */
export function standardDecorators(): DecoratorsPlugin {
  // With no `enforce`, this runs after Vite has applied tsconfig.json: legacy decorators are gone by then, and what
  // becomes of fields, imports and JSX is settled.
  const afterTypeScript = { name, transform: compileWhatIsLeft, outputOptions: keepClassNames, api: { reactBabel } };
  // Vite flattens the list, and never sees these members. They serve a caller that compiles TypeScript source with them.
  return Object.assign([afterTypeScript], {
    name,
    enforce: 'pre' as const,
    transform: (code: string, id: string) => compile(code, id, {}),
  });
}

async function compileWhatIsLeft(code: string, id: string): Compiled {
  const options = { keepNames: true, tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } } };
  const [compiled, reprinted] = await Promise.all([
    compile(code, id, options),
    compile(code, id, { ...options, supported: { decorators: true } }),
  ]);
  // Where they agree, every `@` was in a comment or a string.
  return compiled?.code === reprinted?.code ? undefined : compiled;
}

async function compile(code: string, id: string, options: TransformOptions): Compiled {
  const [file = id] = id.split('?');
  const extension = /\.[cm]?([jt]sx?)$/.exec(file)?.[1] as 'js' | 'jsx' | 'ts' | 'tsx' | undefined;
  if (!extension || !code.includes('@') || file.includes('/node_modules/')) return undefined;
  return transform(code, {
    loader: extension,
    sourcefile: file,
    sourcemap: true,
    jsx: 'preserve',
    supported: { decorators: false },
    ...options,
  });
}

/** Beans are named after their classes. Rollup, which bundles for Vite 7 and earlier, has no such option. */
function keepClassNames(this: { meta: object }, output: { keepNames?: boolean }): object | undefined {
  return 'rolldownVersion' in this.meta ? { ...output, keepNames: output.keepNames ?? true } : undefined;
}

/** Before version 6, `@vitejs/plugin-react` parses source with Babel ahead of Vite, and calls this with its options. */
function reactBabel({ parserOpts }: { parserOpts: { plugins: unknown[] } }): void {
  const syntaxes = parserOpts.plugins.flat();
  if (syntaxes.includes('decorators') || syntaxes.includes('decorators-legacy')) return;
  parserOpts.plugins.push('decorators', 'decoratorAutoAccessors');
}
