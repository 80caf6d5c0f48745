import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Mailer } from '@acme/mail';
import { Lifecycle, prepareApp, startLifecycle } from '@adzuki/boot';
import { bean } from '@adzuki/core';
import { afterAll, describe, expect, test } from 'vitest';
import { hosts } from './hosts.js';

const root = mkdtempSync(join(tmpdir(), 'adzuki-adapters-'));
const mail = fileURLToPath(new URL('../../packages/examples/mail', import.meta.url));
mkdirSync(join(root, 'node_modules/@acme'), { recursive: true });
symlinkSync(mail, join(root, 'node_modules/@acme/mail'), 'junction');
writeFileSync(join(root, 'package.json'), JSON.stringify({ dependencies: { '@acme/mail': '^0.1.0' } }));
writeFileSync(join(root, 'application.yaml'), 'mail:\n  host: mail.example.com\n');
afterAll(() => rmSync(root, { recursive: true }));

describe.each(hosts)('$name with boot', ({ autoConfigure, create, get, value }) => {
  test('a discovered library reads the settings file', async () => {
    const host = create();
    await autoConfigure(host, await prepareApp({ root, args: [], env: {} }));
    expect(await get(host, Mailer).send('reader@example.com', 'Hello')).toContain('smtp://mail.example.com');
  });

  test("lifecycle beans start, and stop while the host's bindings are still there", async () => {
    const [host, events] = [create(), []];
    value(host, 'port', 80);
    const useFactory = (port) => ({ start: () => events.push(port), stop: () => events.push(get(host, Mailer)) });
    const beans = [bean({ provides: Lifecycle, deps: ['port'], useFactory })];
    const container = await autoConfigure(host, await prepareApp({ root, args: [], env: {}, beans }));
    await startLifecycle(container);
    await container.close();
    expect(events).toEqual([80, expect.any(Mailer)]);
  });
});
