import { instance } from '@viz-js/viz';
import { expect, test } from 'vitest';
import { adzuki, appOf, json, ODD_NAMES, oddApp, shop } from './support.js';

const shownNames = ODD_NAMES.with(4, 'red\\u001b[31m\\u009b\\u202e\\u000d\\nline');

test('Mermaid has dependencies, and greys the defaults that gave way', async () => {
  expect((await adzuki(shop(), 'graph')).stdout).toMatchInlineSnapshot(`
    "flowchart LR
      b0["signup"]
      b1["smtpMailer<br>#40;skipped#41;"]:::inactive
      b2["consoleMailer<br>Mailer"]
      b0 --> b2
      b1 -. gives way to .-> b2
      classDef inactive fill:#f4f4f4,stroke:#aaa,color:#777,stroke-dasharray:4
    "
  `);
});

test('edges tell beans of one name apart, and providers from plain dependencies', async () => {
  const root = appOf(`{ beans: ((A, B) => [
    core.bean({ provides: A, useFactory: () => 1, deps: [core.provider(B)] }),
    core.bean({ provides: B, useFactory: () => 2, deps: [A, core.Logger] }),
  ])(core.token('twin'), core.token('twin')) }`);
  expect((await json(root, 'graph')).edges).toEqual([
    { from: 0, to: 1, kind: 'provider' },
    { from: 1, to: 0, kind: 'needs' },
  ]);
});

test('a factory has an edge of its own kind, and a bean shows what it takes', async () => {
  const root = appOf(`{ beans: [
    core.bean({ provides: 'user', useFactory: () => 1, deps: [core.factory('report', 'title')] }),
    core.bean({ provides: 'report', useFactory: () => 2, scope: 'transient', deps: [core.argument('title')] }),
  ] }`);
  const { stdout } = await adzuki(root, 'graph --format dot');
  expect(stdout).toContain('b0 -> b1 [style=dashed, label="factory"]');
  expect(stdout).toContain('argument(title)');
});

test('a skipped bean does not give way to one that merely shares its key', async () => {
  const root = appOf(`{ beans: [
    core.bean({ name: 'poller', provides: 'task', useValue: 1, conditions: [core.onProperty('poll')] }),
    core.bean({ name: 'sweeper', provides: 'task', useValue: 2 }),
  ] }`);
  expect((await json(root, 'graph')).edges).toEqual([]);
});

test('odd names reach Mermaid as nothing but letters, digits and entities', async () => {
  const { stdout } = await adzuki(oddApp(), 'graph --format mermaid');
  const labels = Array.from(stdout.matchAll(/^ {2}b\d\["((?:[\p{L}\p{N}]|#\d+;)*)"\]$/gmu), (match) => match[1]);
  expect(labels.map((label) => label.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code)))).toEqual(shownNames);
});

test('Graphviz draws the DOT, with odd names as text', async () => {
  const graphviz = await instance();
  const drawn = async (root) => graphviz.renderJSON((await adzuki(root, 'graph --format dot')).stdout);
  const textOf = (object) => object._ldraw_.flatMap(({ text }) => text ?? []).join(' ');
  const { objects, edges } = await drawn(shop());
  expect(edges.map(({ tail, head }) => [textOf(objects[tail]), textOf(objects[head])])).toEqual([
    ['signup', 'consoleMailer Mailer'],
    ['smtpMailer (skipped)', 'consoleMailer Mailer'],
  ]);
  const picture = graphviz.renderString((await adzuki(oddApp(), 'graph --format dot')).stdout, { format: 'svg' });
  const entities = { lt: '<', gt: '>', quot: '"', amp: '&', '#45': '-' };
  const texts = Array.from(picture.matchAll(/<text[^>]*>([^<]*)</g), (match) => match[1]);
  expect(texts.map((text) => text.replace(/&([#\w]+);/g, (_, name) => entities[name]))).toEqual(shownNames);
});
