import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ConfigurationProperties, loadProperties } from '@adzuki/config';
import { AutoConfiguration, Component, ConditionalOnProperty, createContainer, property, provider } from '@adzuki/core';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';

let root;
beforeEach(() => void (root = mkdtempSync(join(tmpdir(), 'adzuki-settings-'))));
afterEach(() => rmSync(root, { recursive: true }));

const save = (name, text) => writeFileSync(join(root, name), text);
const properties = (options = {}) => loadProperties({ root, args: [], env: {}, ...options });

describe('a base package gives default settings to several services', () => {
  @AutoConfiguration({ name: 'acme.base', defaults: { http: { port: 1, host: 'localhost' } } })
  class Base {}

  @AutoConfiguration({ name: 'acme.tracing', defaults: { 'tracing.rate': 0.1 } })
  @ConditionalOnProperty('tracing.enabled')
  class Tracing {}

  @ConfigurationProperties('http')
  class Http {
    port = 0;
    host = '';
  }

  const start = (options) =>
    createContainer({ beans: [Http], autoConfigurations: [Base, Tracing], properties: properties(options) });

  test('files, local and profile files, the environment and arguments win in turn, and all keep their origins', async () => {
    const port = async (options) => (await start(options)).get(Http).port;
    expect(await port()).toBe(1);
    save('application.yaml', 'adzuki.profiles.active: prod\nhttp:\n  port: 2');
    expect(await port()).toBe(2);
    save('application.local.properties', 'http.port=3');
    expect(await port()).toBe(3);
    save('application-prod.json', '{ "http": { "port": 4 } }');
    expect(await port()).toBe(4);
    save('application-prod.local.yaml', 'http.port: 5');
    expect(await port()).toBe(5);
    save('.env', 'HTTP_PORT=6');
    expect(await port()).toBe(6);
    const env = { HTTP_PORT: '7' };
    expect(await port({ env })).toBe(7);

    const container = await start({ env, args: ['--http.port=8'] });
    expect(container.get(Http)).toEqual({ port: 8, host: 'localhost' });
    const [setting] = container.environment.describe('http.port');
    expect([setting, ...setting.hides].map(({ origin }) => origin)).toEqual([
      '--http.port',
      'HTTP_PORT',
      '.env:1',
      'application-prod.local.yaml:1',
      'application-prod.json:1',
      'application.local.properties:1',
      'application.yaml:3',
      expect.stringContaining('acme.base'),
    ]);
  });

  test("a skipped configuration's defaults do not appear", async () => {
    expect((await start()).environment.describe('tracing')).toEqual([]);
    save('application.yaml', 'tracing.enabled: yes');
    expect((await start()).environment.get('tracing.rate')).toBe('0.1');
  });
});

describe('a setting changes while the app runs', () => {
  @Component({ deps: [provider(property('rate.limit', { type: 'number' }))] })
  class Limiter {
    constructor(readonly limit: () => number) {}
  }

  @Component()
  @ConditionalOnProperty('audit.enabled')
  class Audit {}

  async function start() {
    save('application.yaml', 'rate.limit: 10');
    const container = await createContainer({ beans: [Limiter, Audit], properties: properties() });
    const listener = vi.fn();
    container.environment.onChange(listener);
    return { container, listener, limiter: container.get(Limiter) };
  }

  test('a reload shows it to providers and listeners', async () => {
    const { container, listener, limiter } = await start();
    save('application.local.yaml', 'rate.limit: 20');
    expect(limiter.limit()).toBe(10);
    container.environment.reload();
    expect(limiter.limit()).toBe(20);
    expect(listener.mock.calls).toEqual([[['rate.limit']]]);
  });

  test.each(['rate:\n\tlimit: 20', 'rate:\n  limit: many'])('a bad file keeps the old values: %j', async (text) => {
    const { container, listener, limiter } = await start();
    save('application.yaml', text);
    expect(() => container.environment.reload()).toThrow('application.yaml:2');
    expect(limiter.limit()).toBe(10);
    expect(listener).not.toHaveBeenCalled();
  });

  test('conditions are not decided again', async () => {
    const { container } = await start();
    save('.env', 'AUDIT_ENABLED=true');
    container.environment.reload();
    expect([container.environment.get('audit.enabled'), container.has(Audit)]).toEqual(['true', false]);
  });
});
