import { Component, property } from '@adzuki/core';
import { HealthIndicator } from '@adzuki/starter-actuator';
import { expect, test } from 'vitest';
import { as, serve } from '../support/services.js';

@Component({ deps: [property('mail.host'), property('mail.password')] })
class Outbox {
  waiting = ['<b>Tea & cake</b>'];

  constructor(
    readonly host: string,
    readonly password: string,
  ) {}
}

@Component({ provides: HealthIndicator, deps: [Outbox] })
class OutboxHealthIndicator {
  constructor(readonly outbox: Outbox) {}

  check() {
    return { status: this.outbox.waiting.length > 1 ? 'DOWN' : 'UP' };
  }
}

const operator = as('user:let-me-in');

const start = (properties) =>
  serve(['web', 'security', 'actuator'], {
    beans: [Outbox, OutboxHealthIndicator],
    profiles: ['prod'],
    env: { MAIL_HOST: 'hidden.example.com' },
    properties: {
      'mail.host': 'mail.example.com',
      'mail.password': 'postage',
      'security.user.password': 'let-me-in',
      ...properties,
    },
  });

test('health is all that is exposed at first, and it needs no password', async () => {
  const { get, json, container } = await start({});
  expect(await json('/actuator/health')).toEqual({ status: 'UP' });
  for (const path of ['beans', 'conditions', 'env', 'bean/outbox.json'])
    expect((await get(`/actuator/${path}`, operator)).status).toBe(404);

  container.get(Outbox).waiting.push('another');
  expect((await get('/actuator/health')).status).toBe(503);
});

test('an operator lists the beans, conditions and settings of a running app', async () => {
  const { get, json } = await start({ 'management.endpoints.include': 'beans,conditions,env' });
  expect((await get('/actuator/env')).status).toBe(401);

  const { beans } = (await json('/actuator/beans', operator)).contexts.application;
  expect(beans.outboxHealthIndicator).toMatchObject({ aliases: [], scope: 'singleton', dependencies: ['outbox'] });
  expect(beans.outbox.type).toBe('Outbox');
  expect(beans.webServer.resource).toBe('adzuki.web');

  const conditions = (await json('/actuator/conditions', operator)).contexts.application;
  expect(conditions.positiveMatches['adzuki.web#fastify']).toEqual([
    { condition: 'onMissingBean', message: expect.any(String) },
  ]);
  expect(conditions.unconditionalClasses).toEqual(['adzuki.logging']);

  const env = await json('/actuator/env', operator);
  const properties = env.propertySources.flatMap((source) => Object.entries(source.properties));
  expect(env.activeProfiles).toEqual(['prod']);
  expect(properties.filter(([name]) => /^mail/i.test(name))).toEqual([
    ['mail.host', { value: 'mail.example.com', origin: expect.any(String) }],
    ['mail.password', { value: '******', origin: expect.any(String) }],
    ['MAIL_HOST', { value: 'hidden.example.com', origin: expect.stringContaining('MAIL_HOST') }],
  ]);
});

test('an operator sees one bean as JSON or XML', async () => {
  const { get, json } = await start({ 'management.endpoints.include': 'bean' });

  expect(await json('/actuator/bean/outbox.json', operator)).toEqual({
    name: 'outbox',
    type: 'Outbox',
    data: { host: 'mail.example.com', password: '******', waiting: ['<b>Tea & cake</b>'] },
  });
  const xml = await get('/actuator/bean/outbox.xml', operator);
  expect(xml.headers.get('content-type')).toBe('application/xml; charset=utf-8');
  expect(await xml.text()).toBe(`<?xml version="1.0" encoding="UTF-8"?>
<bean name="outbox" type="Outbox">
  <field name="host">mail.example.com</field>
  <field name="password">******</field>
  <field name="waiting">
    <item>&#60;b&#62;Tea &#38; cake&#60;/b&#62;</item>
  </field>
</bean>
`);
  expect((await get('/actuator/bean/inbox.json', operator)).status).toBe(404);
});
