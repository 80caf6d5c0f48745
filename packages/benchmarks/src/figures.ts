// What is measured for Adzuki alone. Core is imported on demand, so that a peer's process never loads it.
import { strict as assert } from 'node:assert';
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import type { Plan } from '@adzuki/core';
import { retainedBy, sink, timeOnce } from './measure.js';
import { appWithStarters, BEANS_PER_STARTER } from './starters.js';

export interface Figure {
  readonly title: string;
  readonly unit: string;
  run(): Promise<number>;
}

const count = (number: number): string => number.toLocaleString('en');
const activeIn = (plan: Plan): number => plan.beans.filter(({ status }) => status === 'active').length;

function planning(scale: number, unit: 'ms' | 'MB'): Figure {
  const what = `${count(330 * scale)} auto-configurations, ${count(1100 * scale)} beans, ${count(2300 * scale)} conditions`;
  return {
    title: unit === 'ms' ? `Plan ${what}, cold` : `Heap of the plan of ${count(1100 * scale)} beans`,
    unit,
    async run() {
      const { planContainer } = await import('@adzuki/core');
      const options = (await import('./planning.js')).bootSized(scale);
      const plan = (): Plan => (sink[0] = planContainer(options));
      const figure = unit === 'ms' ? (await timeOnce(plan)).milliseconds : (await retainedBy(plan)) / 1e6;
      assert.deepEqual((sink[0] as Plan).problems, []);
      assert.ok(activeIn(sink[0] as Plan) > 550 * scale);
      return figure;
    },
  };
}

function starting(shape: 'chain' | 'rivals', size: number): Figure {
  return {
    title: `Plan and start ${shape === 'chain' ? `a chain of ${count(size)} conditional beans` : `${count(size)} rival defaults`}, cold`,
    unit: 'ms',
    async run() {
      const { createContainer } = await import('@adzuki/core');
      const options = (await import('./planning.js'))[shape](size);
      const { milliseconds, result } = await timeOnce(() => createContainer(options));
      assert.equal(activeIn(result.plan), shape === 'chain' ? size : 1);
      return milliseconds;
    },
  };
}

function booting(withImport: boolean): Figure {
  return {
    title: withImport
      ? 'The same, with the import of `@adzuki/boot`'
      : '`run()` with ten starters and an `application.yaml`, cold',
    unit: 'ms',
    async run() {
      const root = appWithStarters(10);
      if (!withImport) await import('@adzuki/boot');
      const { milliseconds, result } = await timeOnce(async () =>
        (await import('@adzuki/boot')).run({ root, args: [] }),
      );
      await result.close();
      rmSync(root, { recursive: true });
      assert.equal(activeIn(result.plan), 10 * BEANS_PER_STARTER);
      assert.equal(result.environment.get('starter9.size'), '2');
      return milliseconds;
    },
  };
}

function pageSize(names: string): Figure {
  return {
    title: `A page that imports \`${names}\`, minified and gzipped`,
    unit: 'kB',
    async run() {
      const { build } = await import('esbuild');
      const contents = `import { ${names} } from '@adzuki/core'; console.log(${names});`;
      const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
      const { outputFiles } = await build({ stdin, bundle: true, format: 'esm', minify: true, write: false });
      return gzipSync(outputFiles[0]!.contents, { level: 9 }).length / 1000;
    },
  };
}

export const FIGURES: Readonly<Record<string, Figure>> = {
  plan: planning(1, 'ms'),
  'plan-10x': planning(10, 'ms'),
  'plan-heap': planning(1, 'MB'),
  'plan-heap-10x': planning(10, 'MB'),
  'chain-5000': starting('chain', 5000),
  'chain-50000': starting('chain', 50_000),
  'rivals-500': starting('rivals', 500),
  'rivals-5000': starting('rivals', 5000),
  run: booting(false),
  'import-and-run': booting(true),
  'size-token': pageSize('token'),
  'size-container': pageSize('Component, createContainer'),
};
