import { expect, test } from 'vitest';
import { eventually, serve, shell } from './processes.js';
import { edit, expectSeparateScopes, newRecipe, visit } from './recipe.js';

const LOOPBACK = '--hostname 127.0.0.1 --port $SERVER_PORT';
const layout = `export default function Layout({ children }: { children: React.ReactNode }) {
  return <html><body>{children}</body></html>;
}`;

const newNextApp = () =>
  newRecipe(['The beans', 'Next'], {
    compilerOptions: {
      experimentalDecorators: true,
      module: 'esnext',
      moduleResolution: 'bundler',
      lib: ['esnext', 'dom'],
    },
    files: { 'src/app/layout.tsx': layout, 'application.yaml': 'greeting: Hi' },
  });

test('a built Next app has one container for pages and routes, and tries a failed start again', async () => {
  const app = newNextApp();
  expect(await shell(app, 'next build')).not.toMatch(/pool opened|warning/i);
  const server = await serve(app, `next start ${LOOPBACK}`, { FAILURES: '1' });

  expect((await visit(server.url, 'first')).status).toBe(500);
  await expectSeparateScopes(server, server.url, 'Hi');
  await expectSeparateScopes(server, `${server.url}greeting`, 'Hi');
  expect(server.lines(/^pool/)).toEqual(['pool opened for Greeter']);
});

test('next dev keeps that container across reloads', async () => {
  const app = newNextApp();
  const server = await serve(app, `next dev ${LOOPBACK}`);
  const shows = (path, text) =>
    eventually(async () => expect(await (await visit(server.url + path, 'you')).text()).toContain(text));

  await shows('greeting', 'Hi, you');
  await shows('', '<h1>Hi, you');
  edit(app, 'src/beans.ts', 'export const beans', `console.log('reloaded');\nexport const beans`);
  edit(app, 'src/app/page.tsx', '<h1>', '<h1 id="new">');
  await shows('', '<h1 id="new">Hi, you');
  await shows('greeting', 'Hi, you');
  expect(server.output).toContain('reloaded');
  expect(server.lines(/^pool/)).toEqual(['pool opened for Greeter']);
});
