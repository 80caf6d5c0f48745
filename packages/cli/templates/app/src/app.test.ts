import assert from 'node:assert/strict';
import { test } from 'node:test';
import { testContainer } from '@adzuki/testing';
import app from './app.js';
import { Audience, Greeter } from './greeter.js';

test('greets with the word in application.yaml', async () => {
  await using container = await testContainer(app).start();
  assert.equal(container.get(Greeter).greet(), 'Hello, world!');
});

test('takes another setting and a fake', async () => {
  await using container = await testContainer(app)
    .withProperties({ 'greeting.word': 'Hi' })
    .override(Audience, { name: () => 'tester' })
    .start();
  assert.equal(container.get(Greeter).greet(), 'Hi, tester!');
});
