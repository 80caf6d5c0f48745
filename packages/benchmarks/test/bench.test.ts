import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { LIBRARIES } from '../dist/libraries.js';
import { formatReport } from '../dist/report.js';
import { WORKLOADS } from '../dist/workloads.js';

const unpadded = (text) => text.replaceAll(/ +/g, ' ');

test('the benchmark runs every library and gives a ratio', () => {
  const bench = fileURLToPath(new URL('../dist/bench.js', import.meta.url));
  const output = unpadded(
    execFileSync(process.execPath, [bench, '--rounds', '1', 'cold-1000', 'plan'], { encoding: 'utf8', stdio: 'pipe' }),
  );
  expect(output).toMatch(/singletons, cold \(ms\) \| [\d.,]+ \| [\w, ]+ \| [\d.,]+ \| \d+\.\d\d \|/);
  for (const [label, { role }] of Object.entries(LIBRARIES))
    if (role !== 'variant') expect(output).toMatch(new RegExp(`^\\| ${label} \\| [\\d.,]+ \\|$`, 'm'));
  expect(output).toMatch(/2,300 conditions, cold \| [\d.,]+ ms/);
});

test('the ratio is to the fastest peer, never to a variant of ours or to code by hand', () => {
  const served = { Adzuki: 200, 'Adzuki, no generated code': 300, ditox: 800, awilix: 9000, 'By hand': 70 };
  const report = unpadded(formatReport((name, library) => (name === 'served' ? served[library] : undefined)));
  expect(report).toContain(`| served | ${WORKLOADS.served.title} (ns) | 200 | ditox | 800 | 0.25 |`);
  expect(report).toContain('| awilix | 9,000 |');
  expect(report).not.toMatch(/NestJS|Beans|alone/);
});
