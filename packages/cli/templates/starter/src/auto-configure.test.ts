import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bean } from '@adzuki/core';
import { testContainer } from '@adzuki/testing';
import { Greeter, GreeterAutoConfiguration } from './index.js';

const withDefaults = testContainer().withAutoConfigurations(GreeterAutoConfiguration);

test('gives a default', async () => {
  await using container = await withDefaults.start();
  assert.equal(container.get(Greeter).greet('world'), 'Hello, world!');
});

test("takes the app's settings", async () => {
  await using container = await withDefaults.withProperties({ 'greeting.word': 'Hi' }).start();
  assert.equal(container.get(Greeter).greet('world'), 'Hi, world!');
});

test("steps aside for the app's own bean", async () => {
  const own: Greeter = { greet: () => 'Ahoy!' };
  await using container = await withDefaults.withBeans(bean({ provides: Greeter, useValue: own })).start();
  assert.equal(container.get(Greeter), own);
});
