import { pack } from '../support/packed.js';

const TOOLS = {
  '@swc/core': '1.16.31',
  '@types/jest': '30.0.0',
  '@types/node': '20.19.25',
  esbuild: '0.28.2',
  jest: '30.5.2',
  'ts-jest': '29.4.15',
  tsx: '4.23.16',
  // ts-jest loads the compiler by this name.
  typescript: '5.9.3',
  'typescript-5.9': 'npm:typescript@5.9.3',
  'typescript-6': 'npm:typescript@6.0.3',
  'typescript-7': 'npm:typescript@7.1.2',
  vitest: '4.1.12',
};

/** Installs the packed packages and every tool, once, outside the checkout. */
export default async function setup({ provide }) {
  const packed = await pack(
    ...['core', 'config', 'boot', 'testing', 'examples/mail'].map((name) => `packages/${name}`),
  );
  const dependencies = { '@acme/mail': '*', '@adzuki/boot': '*', '@adzuki/core': '*', '@adzuki/testing': '*' };
  try {
    provide('toolchains', await packed.project({ 'package.json': { dependencies, devDependencies: TOOLS } }));
  } catch (error) {
    packed.remove();
    throw error;
  }
  return packed.remove;
}
