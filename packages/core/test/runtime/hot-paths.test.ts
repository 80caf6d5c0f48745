// A bean that is fetched often is built by a hot call. Nothing but speed may tell that it was.
import { bean, createContainer, optional, scopeValue } from '@adzuki/core';
import { describe, expect, test, vi } from 'vitest';
import { thrownBy, tick, value } from '../support.js';

const WARM_UP = 100;
const repeat = (action) => Array.from({ length: WARM_UP }, (_, i) => action(i));

class Node {
  constructor(...children) {
    this.children = children;
  }
}
const node = (name, scope, ...deps) => bean({ name, provides: name, scope, deps, useClass: Node });

describe.each([true, false])('with generateCode %s', (generateCode) => {
  /** A hot tree whose leaf does what `leaf.make` says. */
  async function hotTree(scope) {
    const leaf = { make: () => ({}) };
    const beans = [
      node('top', scope, 'middle'),
      node('middle', 'transient', 'leaf'),
      bean({ provides: 'leaf', scope, useFactory: () => leaf.make() }),
    ];
    const container = await createContainer({ beans, generateCode });
    repeat(() => container.createScope().get('top'));
    return { leaf, scope: container.createScope() };
  }

  test('transients are new, singletons shared, and request beans one for each scope', async () => {
    const beans = [
      value('one'),
      scopeValue('id'),
      node('shared', 'request', 'id'),
      node('part', 'transient', 'one', optional('absent')),
      node('top', 'request', 'shared', 'shared', 'part', 'part'),
    ];
    const container = await createContainer({ beans, generateCode });
    repeat((id) => {
      const scope = container.createScope([['id', id]]);
      const [a, b, c, d] = scope.get('top').children;
      expect([a === b, a === scope.get('shared'), a.children, c === d, c.children]).toEqual([
        true,
        true,
        [id],
        false,
        ['one', undefined],
      ]);
    });
    expect(new Set(repeat(() => container.get('part'))).size).toBe(WARM_UP);
    expect(thrownBy(() => container.createScope().get('top')).problems).toMatchObject([
      { code: 'missing-scope-value', path: ['top', 'shared', 'id'] },
    ]);
    expect(thrownBy(() => container.get('top')).code).toBe('no-scope');
    await container.close();
    expect(thrownBy(() => container.get('part')).code).toBe('container-closed');
  });

  describe.each(['transient', 'request'])('a hot %s bean', (scopeName) => {
    test('that throws gives the whole path and the cause', async () => {
      const { leaf, scope } = await hotTree(scopeName);
      const cause = new Error('worn out');
      leaf.make = () => {
        throw cause;
      };
      expect(thrownBy(() => scope.get('top')).problems).toMatchObject([
        { code: 'bean-failed', path: ['top', 'middle', 'leaf'], cause },
      ]);
    });

    test('that returns undefined is refused', async () => {
      const { leaf, scope } = await hotTree(scopeName);
      leaf.make = () => undefined;
      expect(thrownBy(() => scope.get('top')).code).toBe('undefined-bean');
    });

    test('that turns disposable is disposed', async () => {
      const { leaf, scope } = await hotTree(scopeName);
      const dispose = vi.fn();
      leaf.make = () => ({ [Symbol.dispose]: dispose });
      scope.get('top');
      await scope.close();
      expect(dispose).toHaveBeenCalledOnce();
    });

    test('that turns async is refused by get and awaited by getAsync', async () => {
      const { leaf, scope } = await hotTree(scopeName);
      leaf.make = vi.fn(() => tick().then(() => 'late'));
      expect(thrownBy(() => scope.get('top')).problems).toMatchObject([
        { code: 'async-bean', path: ['top', 'middle', 'leaf'] },
      ]);
      expect((await scope.getAsync('top')).children[0].children).toEqual(['late']);
      expect(leaf.make).toHaveBeenCalledTimes(scopeName === 'request' ? 1 : 2);
    });
  });

  test("a bean's name is never code", async () => {
    const name = '"`\'); throw 1; /* ${x} \n';
    const container = await createContainer({ beans: [node(name, 'transient')], generateCode });
    expect(repeat(() => container.get(name)).every((each) => each instanceof Node)).toBe(true);
  });
});

test('generateCode: false never asks the platform for code', async ({ onTestFinished }) => {
  const container = await createContainer({ beans: [node('a', 'transient')], generateCode: false });
  const construct = vi.fn(Reflect.construct);
  vi.stubGlobal('Function', new Proxy(Function, { construct }));
  onTestFinished(() => void vi.unstubAllGlobals());
  repeat(() => container.get('a'));
  expect(construct).not.toHaveBeenCalled();
});
