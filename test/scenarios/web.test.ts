import { Bean, Component, Configuration, provider } from '@adzuki/core';
import { Authenticator } from '@adzuki/starter-security';
import { CurrentRequest, Routes } from '@adzuki/starter-web';
import { describe, expect, test } from 'vitest';
import { as, serve } from '../support/services.js';
import { statusOf } from './support.js';

@Component({ scope: 'request', deps: [CurrentRequest] })
class Visitor {
  constructor(readonly request) {}
}

@Configuration()
class Pages {
  @Bean({ provides: Routes, deps: [provider(Visitor)] })
  hello(visitor) {
    return async (app) => {
      app.get('/hello', () => `Hello, ${visitor().request.query.name ?? 'you'}`);
    };
  }
}

const beans = [Visitor, Pages];

test('adding the web starter serves a route', async () => {
  const { get, url } = await serve(['web'], { beans });
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:[1-9]\d*$/);
  expect(await (await get('/hello?name=reader')).text()).toBe('Hello, reader');
});

describe('adding the security starter guards the route', () => {
  test('with a generated password, which is logged once', async () => {
    const { get, log } = await serve(['web', 'security'], { beans });
    const [, password] = /password of user is (\w{32})/.exec(log.warn[0]);

    const refused = await get('/hello');
    expect([refused.status, refused.headers.get('www-authenticate')]).toEqual([401, expect.stringMatching(/^Basic /)]);
    expect((await get('/hello', as('user:wrong'))).status).toBe(401);
    expect(await (await get('/hello', as(`user:${password}`))).text()).toBe('Hello, you');
    expect(JSON.stringify(log).split(password)).toHaveLength(2);
  });

  test('which steps aside for a configured user', async () => {
    const env = { SECURITY_USER_NAME: 'admin', SECURITY_USER_PASSWORD: 'from-the-vault' };
    const { get, log } = await serve(['web', 'security'], { beans, env });

    expect((await get('/hello', as('admin:from-the-vault'))).status).toBe(200);
    expect((await get('/hello', as('user:from-the-vault'))).status).toBe(401);
    expect(log.warn).toEqual([]);
  });

  test("which steps aside for the app's own authenticator", async () => {
    @Component({ provides: Authenticator })
    class Members {
      async authenticate(name, password) {
        return name === 'member' && password === 'card';
      }
    }
    const { get, log, container } = await serve(['web', 'security'], { beans: [...beans, Members] });

    expect((await get('/hello', as('member:card'))).status).toBe(200);
    expect((await get('/hello', as('member:cash'))).status).toBe(401);
    expect(statusOf(container, 'singleUserAuthenticator')).toBe('skipped');
    expect(log.warn).toEqual([]);
  });
});

test.each([
  ['the web starter is absent', ['security', 'actuator'], {}],
  ['the server is switched off', ['web', 'security', 'actuator'], { 'server.enabled': false }],
])('security and the actuator do nothing where %s', async (_, starters, properties) => {
  const { url, log, container } = await serve(starters, { properties });
  expect(url).toBeUndefined();
  expect(statusOf(container, 'actuatorRoutes')).toBe('skipped');
  expect(log.warn).toEqual([]);
});
