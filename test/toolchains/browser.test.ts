import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { execute } from '../support/packed.js';
import { launchChromium } from './chromium.js';
import { EXPECTED, installed, MODES, newApp } from './project.js';

const PAGE = '<!doctype html><body><script type="module" src="/page.js"></script></body>';

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** Bundles the fixture for a browser, where an import of Node's fails, and opens it under a policy that forbids eval. */
async function open(mode, query = '') {
  const app = newApp(mode, { files: { 'tsconfig.json': { compilerOptions: MODES[mode] } } });
  const flags = ['--bundle', '--platform=browser', '--format=esm', '--target=es2022'];
  const script = await execute(app, [installed('.bin/esbuild'), 'page.ts', ...flags]);
  const server = createServer(({ url }, response) => {
    const [type, body] = url === '/page.js' ? ['text/javascript', script] : ['text/html', PAGE];
    response.writeHead(200, { 'content-type': type, 'content-security-policy': "script-src 'self'" }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const page = await browser.newPage();
  onTestFinished(async () => {
    await page.close();
    server.close();
  });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  await page.goto(`http://127.0.0.1:${server.address().port}/${query}`);
  expect(errors).toEqual([]);
  return page;
}

test.each(['standard', 'legacy'])('core runs %s decorators in Chromium, where eval is forbidden', async (mode) => {
  const page = await open(mode);
  expect(JSON.parse(await page.textContent('#observed'))).toEqual(EXPECTED);
  // The browser reports the one attempt at generated code, from which core fell back.
  await page.waitForSelector('#blocked');
  expect(await page.locator('#blocked').allTextContents()).toEqual(['eval']);
});

test('with generateCode: false, the browser has no violation to report', async () => {
  const page = await open('standard', '?no-generated-code');
  expect(JSON.parse(await page.textContent('#observed'))).toEqual(EXPECTED);
  // Violations arrive in order, so any earlier one would precede this.
  await page.addScriptTag({ content: '0' }).catch(() => {});
  await page.waitForSelector('#blocked');
  expect(await page.locator('#blocked').allTextContents()).toEqual(['inline']);
});
