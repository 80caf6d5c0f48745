import { transform } from 'esbuild';

/** The part of a Vite plug-in that {@link standardDecorators} fills in. */
export interface DecoratorsPlugin {
  readonly name: string;
  readonly enforce: 'pre';
  transform(code: string, id: string): Promise<{ code: string; map: string } | undefined>;
}

/**
 * A plug-in for Vite and Vitest that compiles standard decorators with esbuild. Vite leaves them in place, and no
 * engine parses them yet. Projects with `experimentalDecorators` do not need it.
 */
export function standardDecorators(): DecoratorsPlugin {
  return {
    name: 'adzuki:standard-decorators',
    enforce: 'pre',
    async transform(code, id) {
      const [file = id] = id.split('?');
      const extension = /\.[cm]?([jt]sx?)$/.exec(file)?.[1] as 'js' | 'jsx' | 'ts' | 'tsx' | undefined;
      if (!extension || !code.includes('@') || file.includes('/node_modules/')) return undefined;
      return transform(code, {
        loader: extension,
        sourcefile: file,
        sourcemap: true,
        jsx: 'preserve',
        supported: { decorators: false },
      });
    },
  };
}
