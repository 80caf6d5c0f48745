import { expect, test } from 'vitest';
import { appWith } from '../support.js';
import { startScript } from './script.js';

test('the probes need no password, and only readiness goes down during server.shutdown-delay', async () => {
  const root = appWith('@adzuki/starter-web', '@adzuki/starter-actuator', '@adzuki/starter-security');
  const { child, message: url } = await startScript('serve.js', root, root);
  const probe = async (name: string) => {
    const response = await fetch(`${url}/actuator/health/${name}`);
    return [response.status, await response.json()];
  };
  const up = [200, { status: 'UP' }];
  expect([await probe('liveness'), await probe('readiness')]).toMatchObject([up, up]);
  child.kill('SIGTERM');
  await expect.poll(() => probe('readiness'), { timeout: 60_000 }).toMatchObject([503, { status: 'DOWN' }]);
  expect(await probe('liveness')).toMatchObject(up);
});
