import * as boot from '@adzuki/boot';
import { bean, Component, onProperty, planContainer } from '@adzuki/core';
import { expect, test } from 'vitest';
import { activeNames, appWith, isolated, library, project, starter } from '../../../test/support/projects.js';

const { onCloudPlatform, onMissingPackage, onPackage, onResource, onRuntime } = boot;
const files = { ...appWith('pg'), ...library('pg', { version: '8.2.0', exports: {} }), 'certs/key.pem': '' };
const plan = async (options) => planContainer(await boot.prepareApp({ ...isolated, root: project(files), ...options }));
const guarded = (condition) => bean({ name: 'guarded', useValue: 1, conditions: [condition] });
const kubernetes = { env: { KUBERNETES_SERVICE_HOST: 'host', KUBERNETES_SERVICE_PORT: '443' } };
const forced = (platform) => ({ ...kubernetes, properties: { 'adzuki.cloud-platform': platform } });

test.each([
  ['package pg is installed at 8.2.0', true, onPackage('pg')],
  ['which is in ^8.1', true, onPackage('pg', '^8.1')],
  ['which is outside >=9', false, onPackage('pg', '>=9')],
  ['package mysql is not installed', false, onPackage('mysql')],
  ['package pg is not installed', false, onPackage('pg'), { absentPackages: ['pg'] }],
  ['package mysql is not installed', true, onMissingPackage('mysql')],
  ['package pg is installed', false, onMissingPackage('pg')],
  ['which is outside >=9', true, onMissingPackage('pg', '>=9')],
  ['found certs, certs/key.pem', true, onResource('certs', 'certs/key.pem')],
  ['certs/ca.pem does not exist', false, onResource('certs', 'certs/ca.pem')],
  ['which is in >=20', true, onRuntime('node', '>=20')],
  ['which is outside <20', false, onRuntime('node', '<20')],
  ['the runtime is node', false, onRuntime('bun')],
  ['kubernetes are set', true, onCloudPlatform('kubernetes'), kubernetes],
  ['heroku are not set', false, onCloudPlatform('heroku'), kubernetes],
  ['adzuki.cloud-platform is heroku', true, onCloudPlatform('heroku'), forced('Heroku')],
  ['adzuki.cloud-platform is none', false, onCloudPlatform('kubernetes'), forced('none')],
])('%s: %s', async (reason, holds, condition, options = {}) => {
  const planned = await plan({ beans: [guarded(condition)], ...options });
  expect(planned.problems).toEqual([]);
  expect(activeNames(planned)).toEqual(holds ? ['guarded'] : []);
  expect(planned.explain('guarded')).toContain(reason);
});

test.each([
  ["onPackage was given 'pg/lib'.", onPackage('pg/lib')],
  ["onPackage was given 'newest'.", onPackage('mysql', 'newest')],
  ['onMissingPackage was given nothing.', onMissingPackage()],
  ['onResource was given nothing.', onResource()],
  ["onRuntime was given 'nodejs'.", onRuntime('nodejs')],
  ["onCloudPlatform was given 'k8s'.", onCloudPlatform('k8s')],
  ['onPackage takes at most 2 arguments, but was given 3.', onPackage('pg', '8', 'mysql')],
  ['onMissingPackage takes at most 2 arguments, but was given 3.', onMissingPackage('pg', '8', 'mysql')],
  ['onRuntime takes at most 2 arguments, but was given 3.', onRuntime('node', '>=20', 'bun')],
  ['onCloudPlatform takes one argument, but was given 2.', onCloudPlatform('heroku', 'nomad')],
  ['onWebApplication takes no argument, but was given 1.', boot.onWebApplication('reactive')],
  ['onNotWebApplication takes no argument, but was given 1.', boot.onNotWebApplication('reactive')],
  ['The property adzuki.cloud-platform names no known platform.', onCloudPlatform('heroku'), forced('k8s')],
])('%s', async (message, condition, options = {}) => {
  expect((await plan({ beans: [guarded(condition)], ...options })).problems).toMatchObject([{ message }]);
});

test("an optional peer counts where only its starter can see it, and another's package does not", async () => {
  const store = 'node_modules/.pnpm/a@1/node_modules';
  const peers = { peerDependencies: { pg: '*' }, peerDependenciesMeta: { pg: { optional: true } } };
  const root = project({
    ...appWith('a'),
    ...starter('a', peers, { folder: `${store}/a`, conditions: `boot.onPackage('pg')` }),
    ...library('pg', {}, `${store}/pg`),
    ...library('hoisted', {}, 'node_modules/.pnpm/node_modules/hoisted'),
    'node_modules/a': { link: `./${store}/a` },
  });
  expect(activeNames(await plan({ root, beans: [guarded(onPackage('hoisted'))] }))).toEqual(['a']);
});

test('the conditions work in a container that boot did not prepare', () => {
  const beans = [bean({ name: 'here', useValue: 1, conditions: [onPackage('vitest')] }), guarded(onPackage('absent'))];
  expect(activeNames(planContainer({ beans }))).toEqual(['here']);
});

test('each decorator applies its condition', async () => {
  @Component()
  @boot.ConditionalOnPackage('pg', '8')
  @boot.ConditionalOnMissingPackage('mysql')
  @boot.ConditionalOnResource('certs')
  @boot.ConditionalOnRuntime('node')
  @boot.ConditionalOnCloudPlatform('kubernetes')
  class Everything {}

  const { report } = await plan({ beans: [Everything], ...kubernetes });
  expect(report.beans[0].reasons).toMatchObject(
    ['onPackage', 'onMissingPackage', 'onResource', 'onRuntime', 'onCloudPlatform'].map((condition) => ({
      condition,
      matched: true,
    })),
  );
  expect(() => boot.ConditionalOnPackage(Everything)).toThrow('needs a string in brackets');
});

test('a decorator refuses an argument that its condition would ignore', async () => {
  @Component()
  @boot.ConditionalOnCloudPlatform('heroku', 'nomad')
  class Either {}

  expect((await plan({ beans: [Either] })).problems).toMatchObject([{ code: 'invalid-condition' }]);
});

test('an app is a web application while a bean says so', async () => {
  @Component({ name: 'routes' })
  @boot.ConditionalOnWebApplication
  class Routes {}

  @Component({ name: 'job' })
  @boot.ConditionalOnNotWebApplication()
  class Job {}

  const server = bean({ name: 'server', provides: boot.WebApplication, useValue: {}, conditions: [onProperty('web')] });
  const beans = [Routes, Job, server];
  expect(activeNames(await plan({ beans }))).toEqual(['job']);
  expect(activeNames(await plan({ beans, properties: { web: true } }))).toEqual(['routes', 'server']);
});
