import { pack } from '../support/packed.js';

const TOOLS = {
  '@swc/core': '1.16.31',
  '@types/jest': '30.0.0',
  '@types/node': '20.19.25',
  esbuild: '0.28.2',
  jest: '30.5.2',
  'ts-jest': '29.4.15',
  'ts-node': '10.9.2',
  tsx: '4.23.16',
  // ts-jest loads the compiler by this name.
  typescript: '5.9.3',
  'typescript-5.9': 'npm:typescript@5.9.3',
  'typescript-6': 'npm:typescript@6.0.3',
  'typescript-7': 'npm:typescript@7.1.2',
  vitest: '4.1.12',
};

/** What the recipes and the runtimes need. */
const PLATFORMS = {
  '@cloudflare/workers-types': '5.20261217.1',
  '@hono/node-server': '2.1.13',
  '@types/aws-lambda': '8.10.164',
  '@types/express': '5.0.6',
  '@types/react': '19.3.4',
  '@types/react-dom': '19.3.0',
  '@vitejs/plugin-react': '6.3.1',
  deno: '2.9.6',
  express: '5.3.0',
  hono: '4.13.27',
  next: '16.5.2',
  'plugin-react-5': 'npm:@vitejs/plugin-react@5.2.0',
  react: '19.3.1',
  'react-dom': '19.3.1',
  vite: '8.4.4',
  workerd: '1.20261211.1',
  zod: '4.6.7',
};

/** Installs the packed packages and every tool, once, outside the checkout. */
export default async function setup({ provide }) {
  const packed = await pack(
    ...['core', 'config', 'boot', 'http', 'testing', 'cli', 'examples/mail'].map((name) => `packages/${name}`),
  );
  const dependencies = {
    '@acme/mail': '*',
    '@adzuki/boot': '*',
    '@adzuki/cli': '*',
    '@adzuki/config': '*',
    '@adzuki/core': '*',
    '@adzuki/http': '*',
    '@adzuki/testing': '*',
  };
  const devDependencies = { ...TOOLS, ...PLATFORMS };
  try {
    provide('toolchains', await packed.project({ 'package.json': { dependencies, devDependencies } }));
  } catch (error) {
    packed.remove();
    throw error;
  }
  return packed.remove;
}
