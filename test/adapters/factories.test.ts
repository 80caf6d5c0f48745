import { argument, factory, InjectionPoint } from '@adzuki/core';
import { describe, expect, test } from 'vitest';
import { holder, hosts, inversifyHosts, tsyringeHost } from './hosts.js';

const transient = { scope: 'transient' };
const beans = [
  holder('log', [InjectionPoint], transient),
  holder('report', [argument('title'), InjectionPoint, 'log', 'tenant'], transient),
  holder('user', [factory('report', 'title'), 'log'], transient),
];

async function hostWithBeans(kind) {
  const host = kind.create();
  kind.value(host, 'tenant', 'root');
  await kind.autoConfigure(host, { beans });
  return host;
}

function expectPassed(user, tenant) {
  const [make, log] = user.args;
  const pointOf = (name) => ({ name, type: undefined });
  expect(log.args).toEqual([pointOf('user')]);
  for (let i = 0; i < 20; i++)
    expect(make(i).args).toMatchObject([i, pointOf('user'), { args: [pointOf('report')] }, tenant]);
}

describe.each(hosts)('$name', (kind) => {
  test('a bean with arguments is refused to the host, and a transient that it asks for has no point', async () => {
    const host = await hostWithBeans(kind);
    expect(() => kind.get(host, 'report')).toThrow('Ask for factory(report, title)');
    expect(kind.get(host, 'log').args).toEqual([undefined]);
  });

  test('points and arguments arrive, whether the host or its child asks', async () => {
    const host = await hostWithBeans(kind);
    const child = kind.childOf(host);
    kind.value(child, 'tenant', 'acme');
    expectPassed(kind.get(host, 'user'), 'root');
    expectPassed(kind.get(child, 'user'), 'acme');
  });
});

test.each([
  ...inversifyHosts.map((kind) => [kind, (host, id, see) => host.onActivation(id, (_, instance) => (see(), instance))]),
  [tsyringeHost, (host, id, see) => host.afterResolution(id, see, { frequency: 'Always' })],
])('points and arguments pass through the hooks of the host (%#)', async (kind, hook) => {
  const host = await hostWithBeans(kind);
  const seen = new Set();
  for (const id of ['log', 'report']) hook(host, id, () => seen.add(id));
  expectPassed(kind.get(host, 'user'), 'root');
  expect(seen).toEqual(new Set(['log', 'report']));
});
