import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { defineBeans, verify } from '../dist/graph.js';

test('the benchmark runs every library and gives a ratio', () => {
  const bench = fileURLToPath(new URL('../dist/bench.js', import.meta.url));
  const output = execFileSync(process.execPath, [bench, '--rounds', '1', 'cold-1000', 'plan'], {
    encoding: 'utf8',
    stdio: 'pipe',
  });
  expect(output).toMatch(/singletons, cold \(ms\) \| [\d.,]+ \| {2}\|( [\d.,]+ \|){7} 0\.7, /);
  expect(output).toMatch(/2,300 conditions, cold \| [\d.,]+ ms/);
});

test('a library that caches a transient, or misses a dependency, is caught', () => {
  const [leaf, top] = defineBeans([
    { scope: 'singleton', deps: [] },
    { scope: 'transient', deps: [0] },
  ]);
  const shared = new leaf.type();
  const cached = new top.type(shared);
  verify(top, cached, new top.type(shared));
  expect(() => verify(top, cached, cached)).toThrow('not transient');
  expect(() => verify(top, new top.type(), new top.type())).toThrow('wrong class');
});
