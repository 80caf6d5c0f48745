import { Writable } from 'node:stream';
import { LogDestination } from '@adzuki/boot';
import { Logger, bean } from '@adzuki/core';
import { PinoLogger } from '@adzuki/starter-web';
import { pino } from 'pino';
import { expect, onTestFinished, test, vi } from 'vitest';
import { recordingLogger } from '../../../test/scenarios/support.js';
import { node, project } from '../../../test/support/projects.js';
import { serve } from '../../../test/support/services.js';

async function outputOf(body, ...args) {
  const main = `
    import { inspect } from 'node:util';
    import { run } from '@adzuki/boot';
    import { bean, customizer } from '@adzuki/core';
    import { PinoLogger, PinoOptions, WebServer } from '@adzuki/starter-web';
    ${body}`;
  const dependencies = { '@adzuki/starter-web': '*', '@adzuki/starter-security': '*' };
  const installed = ['core', 'boot', 'starter-web', 'starter-security'];
  const root = project({ 'package.json': { dependencies }, 'main.mjs': main }, { installed });
  return (await node(`${root}/main.mjs`, '--server.port=0', ...args).ended).output;
}

const parse = (output) =>
  output
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test('no credential is logged, in any case, depth or form, and all else is', async () => {
  const output = await outputOf(
    String.raw`
    const log = (await run()).get(PinoLogger);
    const headers = { Authorization: 'hush', COOKIE: 'a="hush"', 'Set-Cookie': ['hush]', 'hush'], 'X-Api-Key': 'hush', accept: 'loud' };
    log.info({ a: [{ b: { c: headers } }], big: 2n ** 70n });
    log.info({ err: Object.assign(new Error('loud'), { config: { headers, auth: { password: 'hush' } } }) });
    log.child({ headers }).child({}, { redact: ['other'] }).info('child');
    log.info({ custom: { toJSON: () => headers }, entries: Object.entries(headers) });
    log.info({ rawHeaders: ['Proxy-Authorization', 'hush', 'Accept', 'loud'] });
    log.info({ har: [{ name: 'Cookie', value: 'hush' }, { name: 'Accept', value: 'loud' }] });
    log.info({ _header: 'GET / HTTP/1.1\r\nAuthorization: Digest a="hush", b=hush\r\nAccept: loud\r\n' });
    log.info({ cookies: { a: { b: 'hush' }, c: 'hush' }, kind: 'cookie', next: 'loud' });
    log.info('sent %j', headers);
    log.info(['Accept', 'loud', 'Authorization', 'hush'], 'raw');
    log.info({ err: Object.assign(new Error('loud'), { rawPacket: ['hush'] }) });
    log.info('sent %j', { accept: 'loud', body: JSON.stringify({ password: 'hush' }) });
    log.info(inspect(headers));
    log.info(inspect(Object.entries({ Cookie: 'hush', Accept: 'loud' }).flat()));
    log.info(inspect(new Map(Object.entries(headers))));
    log.info({ url: '/a?access_token=hush&b=loud', to: 'https://me:hush@host/' });`,
    '--server.enabled=false',
  );
  expect(output).not.toContain('hush');
  expect(output).toContain('"big":1180591620717411303424');
  expect(parse(output).map((line) => JSON.stringify(line).includes('loud'))).toEqual(Array(16).fill(true));
});

const OPTIONS = `{
  crlf: true,
  mixin: () => ({ trace: 'loud', cookie: 'hush' }),
  formatters: { log: (fields) => ({ ...fields, formatted: { password: 'hush' } }) },
  serializers: { req: ({ headers }) => headers },
  hooks: {
    logMethod(args, write) { write.apply(this.child({ hooked: { authorization: 'hush' } }), args); },
    streamWrite: (line) => line.replace('{', '{"sawSecret":' + line.includes('hush') + ','),
  },
  transport: { target: 'pino/file' },
}`;

test.each([
  ['a customizer', `customizer(PinoOptions, (options) => Object.assign(options, ${OPTIONS}))`],
  ["the app's own bean", `bean({ provides: PinoOptions, useValue: Object.freeze(${OPTIONS}) })`],
])('the options of %s are used, and credentials stay masked', async (_, definition) => {
  const output = await outputOf(`
    const app = await run({ beans: [${definition}] });
    await fetch(app.get(WebServer).url, { headers: { 'x-api-key': 'hush', accept: 'loud' } });
    await app.close();`);
  expect(output).not.toContain('hush');
  expect(parse(output).find(({ msg }) => msg === 'incoming request')).toMatchObject({
    trace: 'loud',
    formatted: { password: '******' },
    hooked: { authorization: '******' },
    req: { 'x-api-key': '******', accept: 'loud' },
    sawSecret: false,
  });
});

const WARNED = `
  const poller = bean({ name: 'poller', useClass: class { start() {} stop() {} } });
  await (await run({ beans: [poller], SIGNALS })).close();`;

test.each([
  ['info', true],
  ['error', false],
])("the container's warnings are lines of the log at the level %s", async (level, signals) => {
  const args = [`--logging.level=${level}`, '--server.prot=1', '--security.public-paths=/none'];
  const lines = parse(await outputOf(WARNED.replace('SIGNALS', `signals: ${signals}`), ...args));
  const warnings = lines.filter((line) => line.level === 40).map(({ msg }) => msg);
  for (const text of ['server.prot', 'generated-password', 'provides no Lifecycle', 'unused-public-path'])
    expect(warnings.filter((warning) => warning.includes(text))).toEqual([expect.any(String)]);
});

function recordConsole() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return warn.mock.calls;
}

test('with a silent log they go to the console', async () => {
  const calls = recordConsole();
  await serve(['web', 'security'], { logger: undefined });
  expect(calls).toEqual([[expect.stringContaining('[generated-password]')]]);
});

test("they go to the app's own pino, unless it has the option logger", async () => {
  let text = '';
  const useValue = pino(new Writable({ write: (line, _, done) => ((text += line), done()) }));
  const beans = [bean({ provides: PinoLogger, useValue })];
  (await serve(['web'], { beans, logger: undefined })).container.get(Logger).warn('to pino');
  const { container, log } = await serve(['web'], { beans });
  container.get(Logger).warn('to the option');
  expect(parse(text).filter(({ level }) => level === 40)).toMatchObject([{ msg: 'to pino' }]);
  expect(log.warn).toEqual(['to the option']);
});

test('another LogDestination takes the place of pino', async () => {
  const useValue = recordingLogger();
  await serve(['web', 'security'], { beans: [bean({ provides: LogDestination, useValue })], logger: undefined });
  expect(useValue.lines.warn).toEqual([expect.stringContaining('[generated-password]')]);
});

test('a bean with start and stop is told to provide Lifecycle, and not WebServer', async () => {
  const output = await outputOf(`
    class Poller { start() {} stop() {} }
    await (await run({ beans: [bean({ useClass: Poller })] })).close();`);
  expect(output).toContain('provides: Lifecycle');
  expect(output).not.toContain('provides: WebServer');
});
