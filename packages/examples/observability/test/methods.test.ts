import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { observability, Traced, Tracer } from '@acme/observability';
import { run } from '@adzuki/boot';
import { bean, Component } from '@adzuki/core';
import { testContainer } from '@adzuki/testing/vitest';
import { SpanStatusCode } from '@opentelemetry/api';
import { expect, onTestFinished, test, vi } from 'vitest';
import { endedSpans, exporter, provider, textOf } from './sdk.js';

@Component()
class Jobs {
  @Traced
  now<T>(work: () => T): T {
    return work();
  }

  @Traced({ name: 'deferred job' })
  async later<T>(work: () => T): Promise<T> {
    await setImmediate();
    return this.now(work);
  }
}

const app = testContainer({ beans: [Jobs] }).withAutoConfigurations(observability);

test('a synchronous method stays synchronous, and its span has ended when it returns', async () => {
  await using container = await app.start();
  expect(container.get(Jobs).now(() => 1)).toBe(1);
  expect(exporter.getFinishedSpans()).toMatchObject([{ name: 'jobs.now', status: { code: SpanStatusCode.UNSET } }]);
});

test("an async method's span lasts until it settles, and is the parent of those inside", async () => {
  await using container = await app.start();
  expect(await container.get(Jobs).later(() => 1)).toBe(1);
  const [inner, outer] = await endedSpans(2);
  expect(outer.name).toBe('deferred job');
  expect(inner.parentSpanContext).toEqual(outer.spanContext());
});

test('a failure reaches the caller as it was thrown, and the spans with its secrets masked', async () => {
  await using container = await app.withProperties({ 'bank.password': 'open-sesame' }).start();
  const error = new RangeError('The bank refused open-sesame');
  const result = container.get(Jobs).later(() => {
    throw error;
  });
  await expect(result).rejects.toBe(error);

  const failed = {
    status: { code: SpanStatusCode.ERROR, message: 'The bank refused ******' },
    events: [
      { attributes: { 'exception.type': 'RangeError', 'exception.stacktrace': expect.stringContaining('at ') } },
    ],
  };
  const spans = await endedSpans(2);
  expect(spans).toMatchObject([failed, failed]);
  expect(textOf(spans)).not.toContain('open-sesame');
});

test('a thenable that is no promise is not run', async () => {
  await using container = await app.start();
  // oxlint-disable-next-line unicorn/no-thenable
  const query = { then: vi.fn() };
  expect(container.get(Jobs).now(() => query)).toBe(query);
  await endedSpans(1);
  expect(query.then).not.toHaveBeenCalled();
});

test("the app's own tracer makes the spans", async () => {
  await using container = await app.withBeans(bean({ provides: Tracer, useValue: provider.getTracer('own') })).start();
  container.get(Jobs).now(() => 1);
  expect(await endedSpans(1)).toMatchObject([{ instrumentationScope: { name: 'own' } }]);
});

test('an app with no other starter discovers it, and gets no warning', async () => {
  const root = mkdtempSync(join(tmpdir(), 'acme-observability-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, 'node_modules/@acme'), { recursive: true });
  symlinkSync(
    fileURLToPath(new URL('..', import.meta.url)),
    join(root, 'node_modules/@acme/observability'),
    'junction',
  );
  writeFileSync(join(root, 'package.json'), JSON.stringify({ dependencies: { '@acme/observability': '*' } }));

  await using container = await run({ root, beans: [Jobs] });
  container.get(Jobs).now(() => 1);
  expect(await endedSpans(1)).toMatchObject([{ name: 'jobs.now' }]);
  expect(container.report.warnings).toEqual([]);
});
