import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { AdzukiModule } from '@adzuki/nestjs';
import { LazyModuleLoader, NestFactory } from '@nestjs/core';
import { InstanceWrapper } from '@nestjs/core/injector/instance-wrapper.js';
import { expect, onTestFinished, test } from 'vitest';
import { closedAfterTest, moduleOf, QUIET } from './nest.js';

test.each(['10.4.20', '13.0.0'])('NestJS %s is refused', async (version) => {
  const manifest = createRequire(import.meta.url)('@nestjs/core/package.json');
  const installed = manifest.version;
  onTestFinished(() => void (manifest.version = installed));
  manifest.version = version;
  await expect(AdzukiModule.forRoot(moduleOf({}), {})).rejects.toThrow(`NestJS ${version} is installed`);
});

test('a Nest that lacks a private part is refused', async () => {
  const descriptor = Object.getOwnPropertyDescriptor(InstanceWrapper.prototype, 'getStaticTransientInstances');
  onTestFinished(
    () => void Object.defineProperty(InstanceWrapper.prototype, 'getStaticTransientInstances', descriptor),
  );
  delete InstanceWrapper.prototype.getStaticTransientInstances;
  await expect(AdzukiModule.forRoot(moduleOf({}), {})).rejects.toThrow(
    'no InstanceWrapper.getStaticTransientInstances',
  );
});

test('the wrapped module cannot be loaded lazily', async () => {
  const app = closedAfterTest(await NestFactory.createApplicationContext(moduleOf({}), QUIET));
  const loading = app.get(LazyModuleLoader).load(() => AdzukiModule.forRoot(moduleOf({}), {}), { logger: false });
  await expect(loading).rejects.toMatchObject({ code: 'invalid-host' });
});

test("one file imports Nest's private modules", () => {
  const source = new URL('../src/', import.meta.url);
  const importsPrivate = (file) => /from '@nestjs\/\w+\//.test(readFileSync(new URL(file, source), 'utf8'));
  expect(
    readdirSync(source, { recursive: true }).filter((file) => file.endsWith('.ts') && importsPrivate(file)),
  ).toEqual(['internals.ts']);
});
