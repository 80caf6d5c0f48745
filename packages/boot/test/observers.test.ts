import { AppObserver, Lifecycle, run, stopLifecycle } from '@adzuki/boot';
import { bean, Container, createContainer, named } from '@adzuki/core';
import { beforeEach, expect, test } from 'vitest';
import { recordingLogger } from '../../../test/scenarios/support.js';
import { isolated, node, project } from '../../../test/support/projects.js';

let events;
let logger;
beforeEach(() => {
  events = [];
  logger = recordingLogger();
});

const noting = (event) => () => void events.push(event);
const methodsOf = (name) => ({ started: noting(`started ${name}`), stopping: noting(`stopping ${name}`) });
const observer = (name, options, methods) =>
  bean({ name, provides: AppObserver, useFactory: () => ({ ...methodsOf(name), ...methods }), ...options });
const worker = bean({ provides: Lifecycle, useValue: { start: noting('start'), stop: noting('stop') } });
const start = (beans, options) => run({ ...isolated, discover: false, logger, beans, ...options });
const startAndClose = async (beans, options) => (await start(beans, options)).close();

test('an observer hears once of each event, and nothing stops until it is done', async () => {
  const stopping = () => new Promise(setImmediate).then(noting('stopping'));
  const twin = bean({ provides: AppObserver, deps: [named('a')], useFactory: (same) => same });
  const app = await start([worker, observer('a', {}, { stopping }), twin]);
  await Promise.all([stopLifecycle(app), app.close(), app.close()]);
  expect(events).toEqual(['start', 'started a', 'stopping', 'stop']);
});

test.each([
  [
    'throws',
    () => {
      throw new Error('no hush-123');
    },
  ],
  ['rejects', () => Promise.reject(new Error('no hush-123'))],
])('one that %s is logged with secrets masked, and stops nothing', async (_, fail) => {
  const beans = [worker, observer('bad', {}, { started: fail, stopping: fail }), observer('good')];
  await startAndClose(beans, { properties: { 'api.token': 'hush-123' } });
  expect(events).toEqual(['start', 'started good', 'stopping good', 'stop']);
  expect(logger.lines.error).toEqual([
    'The started method of bad failed: no ******. [observer-failed]',
    'The stopping method of bad failed: no ******. [observer-failed]',
  ]);
});

test('a lazy one is built, and it is logged if that fails', async () => {
  await startAndClose([
    observer('broken', { lazy: true, useFactory: () => Promise.reject(new Error('no luck')) }),
    observer('lazy', { lazy: true, useFactory: async () => methodsOf('lazy') }),
  ]);
  expect(events).toEqual(['started lazy', 'stopping lazy']);
  expect(logger.lines.error).toEqual([expect.stringMatching(/broken could not be built[^]*no luck/)]);
});

test('a fallback that lost is not built, nor what only leaves out', async () => {
  const winner = bean({ provides: 'Key', useValue: 1 });
  await startAndClose([winner, observer('lost', { provides: ['Key', AppObserver], fallback: true })]);
  await startAndClose([winner, observer('unwanted')], { only: ['Key'] });
  expect([events, logger.lines.error]).toEqual([[], []]);
});

test('one that is no singleton, or lacks a method, gets a warning', async () => {
  await startAndClose([
    observer('each', { scope: 'transient' }),
    observer('scoped', { scope: 'request' }),
    observer('half', {}, { started: undefined }),
  ]);
  expect(events).toEqual(['stopping half']);
  expect(logger.lines.warn).toEqual(
    [/each .* transient/, /scoped .* request/, /half .* lacks the method started/].map((text) =>
      expect.stringMatching(text),
    ),
  );
});

test('after a start that failed it hears only of the stop', async () => {
  const failing = bean({ provides: Lifecycle, useValue: { start: () => Promise.reject(new Error('no')), stop() {} } });
  await expect(start([failing, observer('a')])).rejects.toMatchObject({ code: 'start-failed' });
  expect(events).toEqual(['stopping a']);
});

test('it may close the app from either method', async () => {
  const useFactory = (app) => ({ started: () => app.close(), stopping: () => void app.close() });
  await startAndClose([worker, observer('closer', { deps: [Container], useFactory })]);
  expect([events, logger.lines.error]).toEqual([['start', 'stop'], []]);
});

test('it hears when an ancestor closes', async () => {
  const parent = await createContainer({});
  await start([worker, observer('a')], { parent });
  await parent.close();
  expect(events).toEqual(['start', 'started a', 'stopping a', 'stop']);
});

test('a stopping that never settles is named', async () => {
  const main = `
    import { AppObserver, run } from '@adzuki/boot';
    import { bean } from '@adzuki/core';
    const useValue = { started() {}, stopping: () => new Promise(() => {}) };
    void (await run({ beans: [bean({ name: 'stuck', provides: AppObserver, useValue })] })).close();`;
  const root = project({ 'package.json': {}, 'main.mjs': main }, { installed: ['core', 'boot'] });
  expect((await node(`${root}/main.mjs`).ended).output).toContain('the stopping method of stuck');
});
