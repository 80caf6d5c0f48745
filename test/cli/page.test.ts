import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { adzuki, appOf, largeApp, ODD_NAMES, oddApp, shop } from './support.js';

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
  .find((file) => existsSync(file));

const QUIET = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((name) => `--disable-${name}`);

describe.skipIf(!executablePath && process.env.CI !== 'true')('the page, in Chromium', () => {
  let browser;
  beforeAll(async () => {
    if (!executablePath) throw new Error('Chromium is not on PATH. Run .ci/install-chromium.');
    browser = await chromium.launch({ executablePath, args: [...QUIET, '--no-first-run'] });
  });
  afterAll(() => browser?.close());

  /** Opens an app's page. The test fails if the page logs an error or asks for anything but itself. */
  async function open(root) {
    const url = pathToFileURL(join(root, 'beans.html'));
    writeFileSync(url, (await adzuki(root, 'graph --format html')).stdout);
    const page = await browser.newPage({ viewport: { width: 1400, height: 800 } });
    const events = [];
    page.on('request', (request) => events.push(request.url()));
    page.on('console', (message) => events.push(message.text()));
    page.on('pageerror', (error) => events.push(error.message));
    onTestFinished(async () => {
      await page.close();
      expect(events).toEqual([url.href]);
    });
    await page.goto(url.href);
    return page;
  }

  const nodeOf = (page, name) => page.locator('.node').filter({ has: page.getByText(name, { exact: true }) });
  const colourOf = (node) => node.locator('.name').evaluate((text) => getComputedStyle(text).fill);

  test('finds a bean by its annotation, and leads to its interceptor', async () => {
    const page = await open(
      appOf(`{ beans: ((Retry) => [
        core.bean({ name: 'payments', useFactory: () => ({}), annotations: { charge: Retry } }),
        core.interceptor(Retry, (call) => call.proceed(), { name: 'retrying' }),
      ])(core.annotation('acme.retry')) }`),
    );
    await page.locator('input').first().fill('@acme.retry charge');
    expect(await page.locator('#list button').allInnerTexts()).toEqual(['payments']);
    await nodeOf(page, 'payments').click();
    expect(await page.locator('#details li').allInnerTexts()).toContain('@acme.retry on charge');
    await page.locator('#details').getByRole('button', { name: 'retrying' }).click();
    expect(await page.locator('#details h3').allTextContents()).toContain('Intercepts');
  });

  test('greys a skipped default, and gives the reason on a click', async () => {
    const page = await open(shop());
    expect(await page.locator('.edge').count()).toBe(2);
    expect(await colourOf(nodeOf(page, 'smtpMailer'))).not.toBe(await colourOf(nodeOf(page, 'consoleMailer')));
    await nodeOf(page, 'smtpMailer').click();
    expect(await page.locator('#details .failed').first().innerText()).toContain('property mail.host is not set');
    await page.locator('#details').getByRole('button', { name: 'consoleMailer' }).click();
    expect(await page.locator('#details h2').innerText()).toBe('consoleMailer');
  });

  test('has a legend for the colour of each kind of bean', async () => {
    const page = await open(shop());
    const kinds = { "the app's": 'signup', "a package's": 'consoleMailer', 'not active': 'smtpMailer' };
    for (const [label, bean] of Object.entries(kinds)) {
      const sample = page.locator('#legend').getByText(label);
      const drawn = nodeOf(page, bean).locator('rect');
      expect(await sample.evaluate((item) => getComputedStyle(item, '::before').borderLeftColor)).toBe(
        await drawn.evaluate((box) => getComputedStyle(box).stroke),
      );
    }
  });

  test('searches names, keys and packages', async () => {
    const page = await open(shop());
    await page.getByRole('searchbox').fill('@ACME');
    expect(await page.locator('#list button').allInnerTexts()).toEqual(['smtpMailer', 'consoleMailer']);
    expect(await page.locator('.node.faded .name').allTextContents()).toEqual(['signup']);
  });

  test('moves on a drag, which selects nothing, and zooms on the wheel', async () => {
    const page = await open(shop());
    const box = () => nodeOf(page, 'signup').locator('rect').boundingBox();
    const before = await box();
    await page.mouse.move(before.x + 20, before.y + 20);
    await page.mouse.down();
    await page.mouse.move(before.x + 20, before.y + 120, { steps: 4 });
    await page.mouse.up();
    expect((await box()).y).toBeCloseTo(before.y + 100, -1);
    expect(await page.locator('.node.selected').count()).toBe(0);
    await page.mouse.wheel(0, -300);
    await expect.poll(async () => (await box()).width, { timeout: 30_000 }).toBeGreaterThan(before.width * 1.5);
  });

  test('keeps what it shows readable at 500 beans, and can show them all', async () => {
    const page = await open(largeApp(500));
    const heightOf = async (name) => (await nodeOf(page, name).boundingBox()).height;
    expect(await page.locator('#list button').count()).toBe(550);
    await page.getByRole('searchbox').fill('default490');
    await page.keyboard.press('Enter');
    expect(await page.locator('#details').innerText()).toContain('steps aside for service490');
    expect(await page.locator('.node').count()).toBeLessThan(30);
    expect(await heightOf('default490')).toBeGreaterThan(25);
    await page.getByRole('button', { name: 'Whole graph' }).click();
    expect(await page.locator('.node').count()).toBe(550);
    expect(await heightOf('default490')).toBeGreaterThan(25);
  });

  test('draws a chain of 500 beans that all need the first', async () => {
    const page = await open(
      appOf(`{ beans: Array.from({ length: 500 }, (_, i) =>
        core.bean({ name: 'b' + i, deps: i ? ['b0', 'b' + (i - 1)].map((name) => core.named(name)) : [], useFactory: () => i })) }`),
    );
    await page.getByRole('button', { name: 'Whole graph' }).click();
    expect(await page.locator('.edge').count()).toBe(997);
  });

  test('shows odd names as text', async () => {
    const page = await open(oddApp());
    expect(await page.locator('.node title').allTextContents()).toEqual(ODD_NAMES);
    await page.locator('#list button').first().click();
    expect(await page.locator('#details h2').textContent()).toBe(ODD_NAMES[0]);
    expect(await page.locator('img').count()).toBe(0);
  });

  test('opens for an app with no beans', async () => {
    const page = await open(appOf('{}'));
    await page.getByRole('button', { name: 'Neighbours' }).click();
    expect(await page.locator('#summary').innerText()).toContain('0 active');
  });
});
