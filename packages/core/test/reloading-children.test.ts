import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { autoConfiguration, createContainer, planContainer } from '@adzuki/core';
import { expect, test } from 'vitest';
import { thrownBy } from './support.js';

async function reloadable(initial, parent) {
  let values = initial;
  const container = await createContainer({ parent, properties: () => values });
  const reload = (next) => {
    values = next;
    return container.environment.reload();
  };
  return [container, reload];
}

function heardBy({ environment }) {
  const heard = [];
  environment.onChange((names) => heard.push(names));
  return heard;
}

test('a reload is heard below it, and neither above nor beside it', async () => {
  const [root, reloadRoot] = await reloadable({ a: 1 });
  const [child, reloadChild] = await reloadable({ b: 1 }, root);
  const grandchild = await createContainer({ parent: child });
  const sibling = await createContainer({ parent: root });
  const heard = [root, child, grandchild, sibling].map(heardBy);
  reloadRoot({ a: 2 });
  reloadChild({ b: 2 });
  expect(heard).toEqual([[['a']], [['a'], ['b']], [['a'], ['b']], [['a']]]);
});

test.each([
  ['nothing of a name that it hides', { a: 0 }, { a: 1 }, { a: 2 }, []],
  ['nothing of a new spelling of a name that it hides', { POOL_MAX_SIZE: 0 }, {}, { 'pool.max-size': 2 }, []],
  ['nothing of a spelling that goes', { POOL_MAX_SIZE: 0 }, { 'pool.max-size': 2 }, {}, []],
  ['nothing of the items of a list that it hides', { hosts: ['x'] }, { hosts: ['a'] }, { hosts: ['a', 'b'] }, []],
  ['of its own placeholder', { url: 'db://${host}' }, { host: 'a' }, { host: 'b' }, [['url', 'host']]],
  ['of a value that is added or removed', {}, { a: 1 }, { b: 1 }, [['a', 'b']]],
  ['nothing of a placeholder that it fills itself', { a: 0 }, { a: 1, b: '${a}' }, { a: 2, b: '${a}' }, []],
])('a child hears %s', async (_, properties, before, after, expected) => {
  const [parent, reload] = await reloadable(before);
  const heard = heardBy(await createContainer({ parent, properties }));
  reload(after);
  expect(heard).toEqual(expected);
});

test('a child hears nothing where its own default gives the value that the parent drops', async () => {
  const [parent, reload] = await reloadable({ a: 1, b: 1 });
  const library = autoConfiguration({ name: 'library', defaults: { a: 1, b: 2 } });
  const heard = heardBy(await createContainer({ parent, autoConfigurations: [library] }));
  reload({});
  expect(heard).toEqual([['b']]);
});

test('a closed child hears nothing, and neither does its own child', async () => {
  const [root, reload] = await reloadable({ a: 1 });
  const child = await createContainer({ parent: root });
  const heard = [child, await createContainer({ parent: child })].map(heardBy);
  await child.close();
  reload({ a: 2 });
  expect(heard).toEqual([[], []]);
});

test('closing one child of a plan does not silence another', async () => {
  const [parent, reload] = await reloadable({ a: 1 });
  const plan = planContainer({ parent });
  const children = [await createContainer(plan), await createContainer(plan), await createContainer(plan)];
  const heard = heardBy(children[1]);
  await Promise.all([children[0].close(), children[2].close()]);
  reload({ a: 2 });
  expect(heard).toEqual([['a']]);
});

test("a listener that throws stops no other, and a child's secret stays masked", async () => {
  const [parent, reload] = await reloadable({ a: 1 });
  const child = await createContainer({ parent, properties: { password: 'hunter22' } });
  parent.environment.onChange(() => JSON.parse('{'));
  child.environment.onChange(() => {
    throw new Error('hunter22 was refused');
  });
  const heard = [parent, child].map(heardBy);
  const error = thrownBy(() => reload({ a: 2 }));
  expect(error.problems.map(({ code }) => code)).toEqual(['listener-failed', 'listener-failed']);
  expect(error.message).toContain('****** was refused');
  expect(heard).toEqual([[['a']], [['a']]]);
});

test('a parent does not keep the listeners of a closed or dropped child', () => {
  const script = fileURLToPath(new URL('fixtures/listening-children.js', import.meta.url));
  expect(JSON.parse(execFileSync(process.execPath, ['--expose-gc', script]))).toEqual([false, false, true]);
});
