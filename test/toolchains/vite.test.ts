import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from './chromium.js';
import { eventually, serve, shell } from './processes.js';
import { MODES, tsc } from './project.js';
import { edit, newRecipe } from './recipe.js';

const LOOPBACK = '--host 127.0.0.1 --port $SERVER_PORT --strictPort';
const WEB = { module: 'esnext', moduleResolution: 'bundler', jsx: 'react-jsx', lib: ['esnext', 'dom'] };
const INDEX = '<!doctype html><div id="root"></div><script type="module" src="/src/main.tsx"></script>';

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

const newViteApp = (files) =>
  newRecipe(['Vite with React'], { compilerOptions: WEB, files: { 'index.html': INDEX, ...files } });

async function open(app, command) {
  if (command === 'build') await shell(app, 'vite build');
  const { url } = await serve(app, `vite ${command === 'build' ? 'preview' : 'dev'} ${LOOPBACK}`);
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const seen = { logs: [], errors: [] };
  page.on('console', (message) => message.type() === 'log' && seen.logs.push(message.text()));
  page.on('pageerror', (error) => seen.errors.push(error.message));
  await page.goto(url);
  return { page, seen };
}

test.each(['build', 'dev'])('the React recipe makes its bean once under StrictMode, with vite %s', async (command) => {
  const app = newViteApp();
  await tsc(app, '7');
  edit(app, 'src/cart.ts', 'size = 0;', `size = 0; constructor() { console.log('made', Cart.name); }`);
  const { page, seen } = await open(app, command);

  await page.click('text=0 in the cart');
  await page.click('text=1 in the cart');
  if (command === 'dev') edit(app, 'src/App.tsx', 'the cart', 'the basket');
  await page.waitForSelector(command === 'dev' ? 'text=2 in the basket' : 'text=2 in the cart');
  expect(seen).toEqual({ logs: ['made Cart'], errors: [] });
});

test('the React recipe shows a failed start', async () => {
  const app = newViteApp();
  edit(app, 'src/cart.ts', 'size = 0;', `size = 0; constructor() { throw new Error('No storage.'); }`);
  const { page, seen } = await open(app, 'build');

  expect(await page.textContent('[role=alert]')).toBe('The app could not start.');
  expect(seen.errors).toEqual([expect.stringContaining('No storage.')]);
});

test('with the plug-in, an earlier React plug-in can pass decorators through Babel', async () => {
  const app = newViteApp();
  edit(app, 'vite.config.ts', '@vitejs/plugin-react', 'plugin-react-5');
  edit(app, 'vite.config.ts', 'react()', 'react({ babel: { plugins: [() => ({ visitor: {} })] } })');
  const { page } = await open(app, 'dev');
  expect(await page.textContent('button')).toBe('0 in the cart');
});

// Each line of the result rests on a setting of tsconfig.json, or on a name.
const SEMANTICS = `
  import { bean, Component, createContainer, Inject } from '@adzuki/core';
  import { unused } from './effect';

  let decoratorArguments = 0;
  function count(...args: unknown[]): void { decoratorArguments = args.length; }
  class Clock {}
  class Timer { static self = Timer; @Inject(Clock) clock!: Clock; }
  @count @Component() class Shop {
    @Inject(Clock) clock!: Clock;
    unset?: string;
    view = () => <b />;
  }

  const container = await createContainer({ beans: [bean({ useClass: Clock }), bean({ useClass: Timer }), Shop] });
  const shop = container.get(Shop);
  console.log(JSON.stringify({
    legacy: decoratorArguments === 1,
    definesFields: 'unset' in shop,
    keepsImports: 'imported' in globalThis,
    names: container.report.beans.map(({ name }) => name),
    works: shop.clock instanceof Clock && shop.view().type === 'b',
  }));`;

const SETTINGS = [
  [{ verbatimModuleSyntax: true }, { legacy: false, definesFields: true, keepsImports: true }],
  [{ useDefineForClassFields: false }, { legacy: false, definesFields: false, keepsImports: false }],
  [MODES.legacy, { legacy: true, definesFields: true, keepsImports: false }],
];

test.each(['build', 'dev'].flatMap((command) => SETTINGS.map((each) => [command, ...each])))(
  'with the plug-in, vite %s keeps names and follows %j',
  async (command, options, expected) => {
    // As in Vite's templates, the settings are in a file that tsconfig.json only refers to.
    const app = newViteApp({
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
      'tsconfig.app.json': { compilerOptions: { ...WEB, target: 'es2022', ...options }, include: ['src'] },
      'src/effect.ts': 'export const unused = Object.assign(globalThis, { imported: true });',
      'src/main.tsx': SEMANTICS,
    });
    const { seen } = await open(app, command);
    await eventually(() => expect([...seen.logs, ...seen.errors]).not.toEqual([]));

    expect(seen.errors).toEqual([]);
    expect(JSON.parse(seen.logs[0])).toEqual({ ...expected, names: ['clock', 'timer', 'shop'], works: true });
  },
);
