import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { writeFiles } from '../support/packed.js';
import { eventually, launch, serve, serveWorker, shell } from './processes.js';
import { tsc } from './project.js';
import { commandOf, edit, expectReleaseAfterAbort, expectSeparateScopes, newRecipe, visit } from './recipe.js';

const settings = { 'application.yaml': 'greeting: Hi\n' };

describe.each(['Express', 'Hono'])('%s', (heading) => {
  async function started() {
    const compilerOptions = { noEmit: false, rootDir: 'src', outDir: 'dist', lib: ['esnext', 'dom'] };
    const app = newRecipe(['The beans', 'A Node server', heading], { compilerOptions, files: settings });
    await tsc(app, '7');
    return [await serve(app, 'node dist/main.js'), app];
  }

  test('gives each request a scope, and a second copy fails cleanly on the same port', async () => {
    const [server, app] = await started();
    await expectSeparateScopes(server, server.url, 'Hi');
    await expectReleaseAfterAbort(server, server.url);

    const second = launch(app, 'node dist/main.js', { SERVER_PORT: String(server.port) });
    expect(await second.exitCode).toBe(1);
    expect(second.output).toMatch(/pool closed[^]*EADDRINUSE/);
  });

  test('finishes a request after SIGTERM, and takes no more on its connection', async () => {
    const [server] = await started();
    const answer = visit(server.url, 'slow');
    await eventually(() => expect(server.output).toContain('greeting slow'));
    server.signal('SIGTERM');

    expect(await (await answer).json()).toBe('Hi, slow');
    await expect(visit(server.url, 'late')).rejects.toThrow('fetch failed');
    expect(await server.exitCode).toBe(0);
    expect(server.lines(/released|closed/)).toEqual(['released slow', 'pool closed']);
  });
});

test('watch mode closes the app and starts it again, when code or settings change', async () => {
  const files = { ...settings, 'config/application.yaml': '' };
  const app = newRecipe(['The beans', 'A Node server', 'Express'], { files });
  const server = await serve(app, commandOf('Watch mode'));
  const greets = (text) => eventually(async () => expect(await (await visit(server.url, 'you')).json()).toBe(text));

  await greets('Hi, you');
  edit(app, 'application.yaml', 'Hi', 'Hey');
  await greets('Hey, you');
  writeFiles(app, { 'config/application.yaml': 'greeting: Ho' });
  await greets('Ho, you');
  writeFiles(app, { '.env': 'GREETING=Yo' });
  server.type('\n');
  await greets('Yo, you');
  edit(app, 'src/beans.ts', '}, ${', '}! ${');
  await greets('Yo! you');
  expect(server.lines(/^pool/).join('\n')).toMatch(/^(pool opened.*\npool closed\n){4,}pool opened.*$/);
});

test('a Lambda handler starts once, tries a failed start again, and closes each scope before it answers', async () => {
  const app = newRecipe(['The beans', 'Lambda']);
  await tsc(app, '7');
  await shell(app, commandOf('Lambda'));
  // Away from node_modules, as it is deployed.
  const task = mkdtempSync(join(tmpdir(), 'adzuki-lambda-'));
  onTestFinished(() => rmSync(task, { recursive: true }));
  cpSync(join(app, 'dist'), task, { recursive: true });
  const runtime = `
    const { handler } = require('./handler.cjs');
    const invoke = (user) => handler({ headers: { 'x-user': user } }, {}).then(
      ({ statusCode, body }) => console.log('answered', statusCode, body),
      () => console.log('failed', user),
    );
    (async () => {
      await invoke('first');
      await Promise.all([invoke('a'), invoke('b')]);
      await invoke('broken');
      await invoke('c');
    })();`;
  writeFiles(task, { ...settings, 'runtime.cjs': runtime });

  const lines = (await shell(task, 'node runtime.cjs', { FAILURES: '1' })).trim().split('\n');
  expect(lines.filter((line) => !/\b[ab]\b/.test(line))).toEqual([
    'failed first',
    'pool opened for Greeter',
    'greeting broken',
    'released broken',
    'failed broken',
    'greeting c',
    'released c',
    'answered 200 "Hi, c"',
  ]);
  expect(lines).toEqual(expect.arrayContaining(['answered 200 "Hi, a"', 'answered 200 "Hi, b"']));
});

test.each([[['nodejs_als', 'no_nodejs_compat', 'no_nodejs_compat_v2']], [['nodejs_compat']]])(
  'a Worker reads its variables and gives each request a scope, with the flags %j',
  async (flags) => {
    const app = newRecipe(['The beans', 'Workers'], {
      compilerOptions: { types: ['node', '@cloudflare/workers-types'] },
    });
    await tsc(app, '7');
    await shell(app, commandOf('Workers'));
    const bindings = '(name = "GREETING", text = "Hi"), (name = "SELF", service = "main")';
    const server = await serveWorker(app, { flags, bindings });

    await expectSeparateScopes(server, server.url, 'Hi');
    await expectReleaseAfterAbort(server, server.url);
    expect(server.lines(/^pool/)).toEqual(['pool opened for Greeter']);
  },
);

describe('a bean for each entry of a map', () => {
  const main = `
    import { run } from '@adzuki/boot';
    import { allByName } from '@adzuki/core';
    import { Queue, queues } from './queues.js';

    await using container = await run({ beans: [queues] });
    const found = [...container.get(allByName(Queue))].map(([name, queue]) => [name, queue.settings]);
    console.log(JSON.stringify(Object.fromEntries(found)));`;
  const newQueues = (files) =>
    newRecipe(['A bean for each entry of a map'], { files: { 'src/main.ts': main, ...files } });
  const queuesOf = async (app, variables) => JSON.parse(await shell(app, 'tsx src/main.ts', variables));

  test('takes entries from files and variables', async () => {
    const app = newQueues({ 'application.local.yaml': 'queues: { "[eu.orders]": { url: "amqp://eu" } }' });
    await tsc(app, '7');
    expect(await queuesOf(app, { QUEUES_MAIL_RETRIES: '9', QUEUES_AUDIT_URL: 'amqp://audit' })).toEqual({
      mailQueue: { url: 'amqp://localhost/mail', retries: 9 },
      ordersQueue: { url: 'amqp://localhost/orders', retries: 5 },
      'eu.ordersQueue': { url: 'amqp://eu', retries: 3 },
      auditQueue: { url: 'amqp://audit', retries: 3 },
    });
  });

  test('makes none without the map', async () => {
    expect(await queuesOf(newQueues({ 'application.yaml': '' }))).toEqual({});
  });

  test('names every bad entry', async () => {
    const app = newQueues({ 'application.yaml': 'queues: { mail: { url: nowhere }, orders: {} }' });
    await expect(queuesOf(app)).rejects.toThrow(/mail\]?\.url[^]*orders\]?\.url/);
  });
});
