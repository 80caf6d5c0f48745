import { run } from '@adzuki/boot';
import { bean, createContainer, Logger } from '@adzuki/core';
import { expect, onTestFinished, test, vi } from 'vitest';
import { recordingLogger } from '../../../test/scenarios/support.js';
import { isolated, node, project } from '../../../test/support/projects.js';
import { gate } from '../../../test/support/services.js';

const WARNING = expect.stringContaining('adzuki.debgu');
const start = (options) =>
  run({ ...isolated, discover: false, files: false, properties: { 'adzuki.debgu': true }, ...options });

function recordConsole() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return warn.mock.calls;
}

test.each(['async', 'lazy'])("warnings from before it is built reach the app's %s Logger bean", async (kind) => {
  const [logger, calls] = [recordingLogger(), recordConsole()];
  const useFactory = kind === 'async' ? async () => logger : () => logger;
  await (await start({ beans: [bean({ provides: Logger, useFactory, lazy: kind === 'lazy' })] })).close();
  expect([logger.lines.warn, calls]).toEqual([[WARNING], []]);
});

test('they do not wait for a slow bean', async () => {
  const [logger, slow] = [recordingLogger(), gate()];
  const beans = [bean({ name: 'slow', useFactory: () => slow }), bean({ provides: Logger, useFactory: () => logger })];
  const starting = start({ beans });
  await vi.waitFor(() => expect(logger.lines.warn).toEqual([WARNING]));
  slow.open(1);
  await (await starting).close();
});

test('they go to the console if that bean fails to build, or to write', async () => {
  const calls = recordConsole();
  const fail = () => JSON.parse('{');
  await expect(start({ beans: [bean({ provides: Logger, useFactory: fail })] })).rejects.toThrow('bean-failed');
  await (await start({ beans: [bean({ provides: Logger, useValue: { warn: fail } })] })).close();
  expect(calls).toEqual([[WARNING], [WARNING]]);
});

test('they go to the console if the process ends before it is built', async () => {
  const main = `
    import { run } from '@adzuki/boot';
    import { bean, Logger } from '@adzuki/core';
    void run({ discover: false, beans: [bean({ provides: Logger, useFactory: () => new Promise(() => {}) })] });`;
  const { output } = await node(`${project({ 'main.mjs': main })}/main.mjs`, '--adzuki.debgu=1').ended;
  expect(output).toEqual(WARNING);
});

test("a child app's go to its parent's logger", async () => {
  const logger = recordingLogger();
  await using parent = await createContainer({ logger });
  await start({ parent });
  expect(logger.lines.warn).toEqual([WARNING]);
});
