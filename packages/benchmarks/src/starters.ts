import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BEANS_PER_STARTER = 5;

const starterSource = (name: string): string => `
  import { autoConfiguration, bean, onMissingBean, property, token } from '@adzuki/core';
  export default autoConfiguration({
    name: '${name}',
    defaults: { '${name}.size': 1 },
    beans: Array.from({ length: ${BEANS_PER_STARTER} }, (_, i) =>
      bean({ provides: token('${name}.' + i), deps: [property('${name}.size')], useFactory: (size) => ({ size }), conditions: [onMissingBean()] })),
  });`;

/** Writes an app with an application.yaml and some installed starters into a temporary folder. */
export function appWithStarters(count: number): string {
  const root = mkdtempSync(join(tmpdir(), 'adzuki-bench-'));
  const write = (path: string, content: string | object): void => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), typeof content === 'string' ? content : JSON.stringify(content));
  };
  const names = Array.from({ length: count }, (_, i) => `starter${i}`);
  write('package.json', { name: 'app', dependencies: Object.fromEntries(names.map((name) => [name, '1.0.0'])) });
  write('application.yaml', names.map((name) => `${name}:\n  size: 2\n`).join(''));
  for (const name of names) {
    write(`node_modules/${name}/package.json`, {
      name,
      version: '1.0.0',
      type: 'module',
      exports: './index.js',
      adzuki: { autoConfigure: '.' },
    });
    write(`node_modules/${name}/index.js`, starterSource(name));
  }
  mkdirSync(join(root, 'node_modules/@adzuki'));
  const core = dirname(fileURLToPath(import.meta.resolve('@adzuki/core/package.json')));
  symlinkSync(core, join(root, 'node_modules/@adzuki/core'), 'junction');
  return root;
}
