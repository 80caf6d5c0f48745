import { expect, test } from 'vitest';
import { adzuki, appOf, json } from './support.js';

const app = () =>
  appOf(`{ beans: ((Retry, Traced) => [
    core.bean({ name: 'payments', useFactory: () => ({}), annotations: { charge: Retry, refund: Traced } }),
    core.interceptor(Retry, (call) => call.proceed(), { name: 'retrying' }),
  ])(core.annotation('acme.retry'), core.annotation('acme.traced', { optional: true })) }`);

test('beans shows annotations and interceptors', async () => {
  const { stdout } = await adzuki(app(), 'beans');
  expect(stdout).toContain('  annotated   @acme.retry on charge, @acme.traced on refund\n  wrapped by  retrying\n');
});

test('the graph has annotations, and an edge to each interceptor', async () => {
  const root = app();
  expect((await json(root, 'graph')).edges).toEqual([{ from: 0, to: 1, kind: 'interceptor' }]);
  expect((await adzuki(root, 'graph')).stdout).toMatch(
    /<br>#64;acme#46;retry#32;on#32;charge[^]*b0 -- intercepted by --> b1/,
  );
  expect((await adzuki(root, 'graph --format dot')).stdout).toMatch(
    /@acme.retry on charge[^]*b0 -> b1 \[label="intercepted by"]/,
  );
});

test('explain takes an annotation, whether or not it has an interceptor', async () => {
  const root = app();
  expect((await adzuki(root, 'explain @acme.retry')).stdout).toMatch(
    /is on payments.charge. It is taken by:\s+retrying/,
  );
  expect((await adzuki(root, 'explain @acme.traced')).stdout).toContain('is on payments.refund. Nothing takes it.');
  expect((await adzuki(root, 'explain @acme.retri')).stderr).toContain('Did you mean @acme.retry?');
});
