import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { appWith, project } from '../support/projects.js';

export const BIN = fileURLToPath(new URL('../../packages/cli/bin/adzuki.js', import.meta.url));

export const MAIL = {
  'node_modules/@acme/mail': { link: fileURLToPath(new URL('../../packages/examples/mail', import.meta.url)) },
};

/** Runs the real command in a folder, with no variables but these. Arguments are an array, or words in a string. */
export function adzuki(cwd, args, env = {}) {
  const words = typeof args === 'string' ? args.split(' ') : args;
  return new Promise((resolve) => {
    execFile(process.execPath, [BIN, ...words], { cwd, env, maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
  });
}

/** The data that a command prints with `--json`. The command must succeed. */
export async function json(cwd, args, env) {
  const { code, stdout, stderr } = await adzuki(cwd, `${args} --json`, env);
  if (code !== 0) throw new Error(`It exited with ${code}:\n${stdout}\n${stderr}`);
  return JSON.parse(stdout);
}

/** A module that exports an app with these options. It can use all of core as `core`. */
export const appModule = (options, before = '') => `
  import { defineApp } from '@adzuki/boot';
  import * as core from '@adzuki/core';
  ${before}
  export default defineApp(${options});`;

/** A JavaScript app with no starters. */
export const appOf = (options, files = {}) => project({ ...appWith(), 'app.js': appModule(options), ...files });

/** An app whose one bean needs the Mailer of @acme/mail. Building that bean throws. */
export const shop = (files = {}, more = '') =>
  project({
    ...appWith('@acme/mail'),
    ...MAIL,
    'app.js': appModule(
      `{ beans: [core.bean({ name: 'signup', deps: [Mailer], useFactory() { throw new Error('built'); } }), ${more}] }`,
      `import { Mailer } from '@acme/mail';`,
    ),
    ...files,
  });

/** Names that mean something to a terminal, a page, Mermaid, DOT or JavaScript. */
export const ODD_NAMES = [
  '</script><img src=x onerror="document.title=1"><!--',
  'a"] --> evil["b; x -> y [label="z',
  'back\\slash \\N \\',
  '&lt; #quot; `**bold**` $$x$$ fa:fa-car %%{init}%%',
  'red\u001b[31m\u009b\u202e\r\nline',
  'bön 豆',
];

export const oddApp = () =>
  appOf(`{ beans: ${JSON.stringify(ODD_NAMES)}.map((name) => core.bean({ name, useValue: 1 })) }`);

/** Beans `service0` and up, each needing two earlier ones. Every tenth has a default that steps aside for it. */
export const largeApp = (size) =>
  appOf(`{ beans: (() => {
    let seed = 1;
    const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
    const keys = Array.from({ length: ${size} }, (_, i) => core.token('Key' + i));
    return keys.flatMap((provides, i) => [
      core.bean({ name: 'service' + i, provides, deps: i ? [keys[below(i)], keys[below(i)]] : [], useFactory: () => i }),
      ...(i % 10 ? [] : [core.bean({ name: 'default' + i, provides, useValue: i, conditions: [core.onMissingBean()] })]),
    ]);
  })() }`);
