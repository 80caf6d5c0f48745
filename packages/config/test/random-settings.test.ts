import { createContainer } from '@adzuki/core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as z from 'zod';
import { configurationProperties } from '../dist/index.js';
import { propertiesOf, soundApp } from './support.js';

const AWKWARD = [
  'a',
  'A',
  'a.b',
  'b',
  '.js',
  'ids[]',
  'ids',
  'f[x]',
  'a[0]',
  'en-US',
  'en_US',
  '0',
  '1',
  '../up',
  'X_Y',
  '_',
  '*',
  'a b',
  'é',
  'constructor',
  '.',
  ']',
];
const key = fc.constantFrom(...AWKWARD);
const text = fc.constantFrom('x', '', ' ', '01', '3', 'false', 'null', 'NO', '[]', '{}', 'a,b', '["a"]', '{"a":1}');
const number = fc.constantFrom(0, -1, 3, 1.5, 1e21);
const mapOf = (values) => fc.dictionary(key, values, { maxKeys: 4, noNullPrototype: true });

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(text, number, fc.boolean(), fc.constant(null)),
    mapOf(tie('tree')),
    mapOf(tie('tree')),
    fc.array(tie('tree'), { maxLength: 3 }),
  ),
}));

/** A schema, and the values that it takes. */
const { typed } = fc.letrec((tie) => ({
  typed: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      [z.string(), text],
      [z.number(), number],
      [z.boolean(), fc.boolean()],
      [z.unknown(), tree],
      [z.json(), tree],
    ),
    tie('typed').map(([schema, values]) => [z.record(z.string(), schema), mapOf(values)]),
    tie('typed').map(([schema, values]) => [z.array(schema), fc.array(values, { maxLength: 3 })]),
    fc
      .tuple(tie('typed'), tie('typed'))
      .map(([a, b]) => [
        z.object({ to: a[0], toName: b[0] }),
        fc.record({ to: a[1], toName: b[1] }, { noNullPrototype: true }),
      ]),
  ),
}));

function toYaml(value, indent) {
  if (typeof value !== 'object' || value === null || Object.keys(value).length === 0)
    return ` ${JSON.stringify(value)}`;
  const lead = (name) => (Array.isArray(value) ? '-' : `${JSON.stringify(name)}:`);
  return Object.entries(value)
    .map(([name, each]) => `\n${indent}${lead(name)}${toYaml(each, `${indent}  `)}`)
    .join('');
}

test('a tree with awkward keys binds back to itself, from YAML and from JSON', async () => {
  const cases = typed.chain(([schema, values]) =>
    values.map((it) => ({ schema, it, [fc.toStringMethod]: () => JSON.stringify(it) })),
  );
  const property = fc.asyncProperty(cases, async ({ schema, it }) => {
    for (const files of [
      { 'application.yaml': toYaml({ app: { it } }, '') },
      { 'application.json': JSON.stringify({ app: { it } }) },
    ])
      expect(await soundApp({ it: schema }, files)).toEqual({ it });
  });
  await fc.assert(property, { seed: 14, numRuns: 150 });
});

test('a variable that spells no declared property changes no bound value', async () => {
  const server = z.object({ host: z.string(), port: z.number().default(1) });
  const App = configurationProperties(
    'app',
    z.object({
      host: z.string(),
      hostName: z.string().optional(),
      to: z.array(z.string()),
      pool: server.optional(),
      list: z.array(server),
      map: z.record(z.string(), server),
    }),
  );
  const files = { 'application.yaml': 'app: { host: h, to: [a, b], list: [{ host: l }], map: { main: { host: m } } }' };
  const declared = /^(HOST(_NAME)?|TO(_\d+)?|LIST(_\d+)?|(POOL|LIST_\d+|MAP_[^_]+)_(HOST|PORT))$/;
  const word = fc.constantFrom('HOST', 'NAME', 'TO', 'POOL', 'PORT', 'LIST', 'MAP', 'MAIN', '0', '1', 'TCP');
  const name = fc
    .array(word, { minLength: 1, maxLength: 4 })
    .map((words) => words.join('_'))
    .filter((each) => !declared.test(each));
  const bound = async (env) =>
    (await createContainer({ beans: [App], properties: propertiesOf(files, { env }) })).get(App);
  const expected = await bound({});
  const property = fc.asyncProperty(
    fc.dictionary(
      name.map((each) => `APP_${each}`),
      fc.constantFrom('x', '', '7'),
      { minKeys: 1 },
    ),
    async (env) => {
      expect(await bound(env)).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 14, numRuns: 100 });
});
