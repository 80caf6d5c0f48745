import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { appWith, project } from '../support/projects.js';
import { adzuki, appModule, json, MAIL } from './support.js';

const TSC = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const build = (root) => execFileSync(process.execPath, [TSC, '--noCheck'], { cwd: root });

const HEAD = `import * as core from '@adzuki/core'; import { Bean, bean, Component, Configuration, Customizer, token } from '@adzuki/core';`;

/** An app of @acme/mail that scans these TypeScript files, from their source or compiled. */
const typeScriptApp = (sources, { type = 'module', options = {}, files = {} } = {}) =>
  project({
    'package.json': { name: 'app', type, dependencies: { '@acme/mail': '*' } },
    'tsconfig.json': {
      compilerOptions: { module: 'nodenext', target: 'es2022', rootDir: 'src', outDir: 'dist', types: [], ...options },
      include: ['src'],
    },
    ...MAIL,
    'src/app.ts': appModule(`{ scan: process.env.BUILT ? 'dist/beans/*.js' : 'src/beans/*.ts' }`),
    ...Object.fromEntries(Object.entries(sources).map(([path, text]) => [`src/${path}`, HEAD + text])),
    ...files,
  });

const warningsOf = async (root, args = 'check', env) => (await json(root, args, env)).checks[0].warnings;

/** Each finding as `bean: key`, `bean(parameters)`, `bean.field` or `bean.hook()`. */
const findings = async (...args) =>
  (await warningsOf(...args))
    .map(({ message }) =>
      message
        .replace(/^A method .* to (\S+) uses the field (\S+) .*/, '$1.$2')
        .replace(/^A mixin copied the hook (\S+) .* to (\S+), .*/, '$2.$1()')
        .replace(/^(\S+) implements (\S+) .*/, '$1: $2')
        .replace(/^(\S+) needs .* passed for (.*) \(.*/, '$1($2)'),
    )
    .sort();

test('interceptors and aliases are judged by what the app wrote', async () => {
  const root = typeScriptApp({
    'beans/all.ts': `
      export interface Check {}
      export const Check = token<Check>('Check');
      const Retry = core.annotation('acme.retry');
      class Result implements Check {}
      @Component() export class Orders implements Check { @Retry run() {} }
      @Component() export class Forgotten implements Check {}
      @Component({ deps: [core.all(Check)] }) export class Health { constructor(checks: Check[]) {} }
      export const checked = core.alias(Check, Orders);
      export const plain = core.interceptor(Retry, (call) => call.proceed());
      @Configuration()
      export class Retrying {
        @core.Interceptor(Retry, { deps: [core.Logger] }) enough(call: unknown, log: unknown) { return new Result(); }
        @core.Interceptor(Retry, { deps: [core.Logger] }) short(call: unknown, log: unknown, clock: unknown) {}
      }`,
  });
  expect(await findings(root)).toEqual(['forgotten: Check', 'short(clock)']);
});

const SOURCES = {
  'keys.ts': `
    export { Mailer as Post } from '@acme/mail';
    export interface Store<T> { get?(): T }
    export const Store = token<Store<unknown>>('shop.Storage');
    export interface Unused {}
    export const Unused = token<Unused>('Unused');
    export default abstract class Clock {}`,
  'other.ts': `
    export interface Mailer {}
    export interface Lifecycle {}
    export interface Store {}
    export const Store = token<Store>('shop.Storage');
    export class Clock {}
    export interface Apart {}`,
  'wrappers.ts': `
    export const Subclassed = (type: any, _?: unknown): any => class extends type { constructor(...args: any[]) { super(...args); } };
    export const Proxied = (type: any, _?: unknown): any => new Proxy(type, {});
    export const Supplied = (type: any, _?: unknown): any => class extends type { constructor(...args: any[]) { super(1, ...args); } };`,
  'beans/asks.ts': `
    import Clock, { Store } from '../keys.js';
    import type * as other from '../other.js';
    export const Apart = token<other.Apart>('apart');
    export const asker = bean({ name: 'asker', deps: [core.all(Store), core.optional(Clock), core.all(Apart)], useFactory: () => 1 });`,
  'beans/faulty.ts': `
    import type { Mailer as Aliased } from '@acme/mail';
    import * as mail from '@acme/mail';
    import type { Lifecycle } from '@adzuki/boot';
    import type { Post, Store } from '../keys.js';
    import type Time from '../keys.js';
    import type { Apart } from '../other.js';
    import { Proxied, Subclassed } from '../wrappers.js';
    interface Job extends Lifecycle {}
    type Both = Job & Store<string>;
    interface Local {}
    const Local = token<Local>('the local one');
    abstract class Base implements Aliased {}
    class Plain implements Aliased {}
    class Made implements Lifecycle {}
    @Component() export class ByAlias implements Aliased {}
    @Component() export class ByNamespace implements mail.Mailer {}
    @Component() export class ByReexport implements Post {}
    @Component() export class BySubclass implements mail.SmtpMailer {}
    @Component() export class ByDefault implements Time {}
    @Component() export class Generic<T> implements Store<T> {}
    @Component() export class Inherits extends Base {}
    @Component() export class Extended implements Job {}
    @Component() export class Intersected implements Both {}
    @Component() export class Split implements Apart {}
    @Component({ name: 'twin' }) export class Twin implements Lifecycle { static self = Twin; constructor() {} }
    @Component({ name: 'subclassed' }) @Subclassed export class Wrapped implements Lifecycle {}
    @Component({ name: 'anonymous' }) export default class implements Lifecycle {}
    @Component() class Hidden implements Local {}
    @Proxied class Behind implements Lifecycle {}
    const Expression = class implements Lifecycle {};
    export const plain = core.configuration({ beans: [
      Hidden,
      bean({ provides: Local, useValue: {} }),
      bean({ useClass: Plain }),
      bean({ name: 'proxied', useClass: Behind }),
      bean({ name: 'expression', useClass: Expression }),
      bean({ name: 'harmless', useFactory: () => ({}) }),
      bean({ name: 'factory', useFactory: () => new Made() }),
      bean({ name: 'either', useFactory: async (): Promise<object> => (Date.now() ? new Made() : new Plain()) }),
      bean({ name: 'value', provides: 'value', useValue: new Made() }),
    ] });
    @Configuration() export class Methods {
      @Bean({ name: 'method' }) async method(): Promise<object> { const made: object = new Made(); return made; }
      @Bean({ name: 'static' }) static method() { return new Plain(); }
    }`,
  'beans/sound.ts': `
    import { ConsoleMailer, Mailer } from '@acme/mail';
    import { Lifecycle, ServerLifecycle } from '@adzuki/boot';
    import type { Unused } from '../keys.js';
    import type * as other from '../other.js';
    @Component({ name: 'soundTwin' }) export class Twin {}
    @Component({ provides: ServerLifecycle }) export class Server implements Lifecycle {}
    @Component({ provides: Lifecycle }) export class Queue implements Lifecycle {}
    @Component({ deps: [Queue] }) export class Consumer implements Lifecycle {}
    @Component({ deps: [Mailer] }) export class Wrapper implements Mailer {}
    @Component() export class FieldWrapper implements Mailer { @core.Inject(core.provider(Mailer)) inner: unknown; }
    @Component({ qualifiedOnly: true }) export class Qualified implements Mailer {}
    @Component({ standalone: true }) export class Alone implements Mailer {}
    @Component() export class Namesakes implements other.Mailer, other.Lifecycle, other.Store, other.Clock {}
    @Component() export class NoKey implements Unused, Partial<Mailer> {}
    @Component() export class HandedOn implements Lifecycle { start() {} stop() {} }
    export const handsOn = bean({ provides: Lifecycle, deps: [HandedOn], useFactory: (job) => job });
    export const ofLibrary = bean({ name: 'ofLibrary', useFactory: () => new ConsoleMailer() });
    export const theClass = bean({ name: 'theClass', useFactory: () => HandedOn });
    @Component() @core.Profile('prod') export class Skipped implements Lifecycle {}`,
  'beans/deps.ts': `
    import { SmtpMailer } from '@acme/mail';
    import { Subclassed, Supplied } from '../wrappers.js';
    const one = core.property('one', { default: 1 });
    class Base { constructor(a: number, b: number) {} }
    function named(this: void, a: number, b: number) { return a; }
    @Component({ deps: [one] }) export class Short { constructor(a: number, readonly b: number, c: number, d = 1) {} }
    @Component({ deps: [one] }) export class Heir extends Base {}
    @Component({ deps: [one], qualifiedOnly: true }) export class LibraryHeir extends SmtpMailer {}
    @Component({ name: 'replaced', deps: [one] }) @Subclassed export class Replaced extends Base {}
    @Component({ deps: [one], useFactory: (a: number, b: number) => a }) export class Factored { constructor(x: 1, y: 1, z: 1) {} }
    export const byArrow = bean({ name: 'arrow', deps: [], useFactory: ({ a }: any) => a });
    export const byName = bean({ name: 'named', deps: [one], useFactory: named });
    export const tune = core.customizer(Short, function tune(short: Short, a: number) {}, { deps: [] });
    @Configuration({ deps: [] }) export class Setup {
      constructor(a: number) {}
      @Bean({ name: 'made', deps: [one] }) made(a: number, b: number) { return a; }
      @Customizer(Short, { deps: [one] }) adjust(short: Short, a: number, b: number) {}
      @Customizer(Short, { deps: [one] }) enough(short: Short, a: number, b?: number) {}
    }
    @Component({ deps: [one] }) export class Optional { constructor(a: number, b?: number, c = 1, ...rest: number[]) {} }
    @Component({ deps: [] }) export class OwnConstructor extends Base { constructor() { super(1, 2); } }
    @Component({ name: 'given', deps: [one] }) @Supplied export class Given extends Base {}
    @Component({ deps: [one] }) export class Overloaded { constructor(a: number); constructor(a: number, b: number); constructor(a: any, b: any) {} }
    @Component({ deps: [] }) @core.Profile('prod') export class Inactive extends Base {}`,
  'mixins.ts': `
    import { Inject as Wired } from '@adzuki/core';
    export const mix = (target: any, from: any) => {
      const { constructor, ...methods } = Object.getOwnPropertyDescriptors(from.prototype);
      Object.defineProperties(target.prototype, methods);
    };
    export const Mixin = (from: any) => (target: any, _?: unknown) => mix(target, from);
    export const Timed = (method: any, _: unknown, descriptor?: any): any => {
      const original = descriptor?.value ?? method;
      const wrapper = function (this: unknown, ...args: unknown[]) { return original.apply(this, args); };
      return descriptor ? { ...descriptor, value: wrapper } : wrapper;
    };
    const Inject = (..._: unknown[]): any => () => {};
    export class Logs { @Wired(core.Logger) log: any; @core.Value('unused', { default: '' }) unused: any; say() { this.log.info(); } }
    export class Shouts extends Logs { get loud() { return this.log; } }
    export class Times { @core.Value('limit', { default: '' }) limit: any; @Timed time() { return this.limit; } }
    export class Foreign { @Inject() log: any; say() { this.log.info(); } }
    export class Plain { log: any; say() { this.log.info(); } connect() {} }
    export class Below { @Timed @core.PostConstruct connect() {} @Timed @Timed @core.PreDestroy() leave() {} }
    export class Above { @Wired(core.Logger) log: any; @core.PostConstruct @Timed connect() { this.log.info(); } }
    export class Kept { @core.Value('kept', { default: '' }) kept: any; read() { return this.kept; } }`,
  'beans/mixed.ts': `
    import { Above, Below, Foreign, Kept, Logs, mix, Mixin, Plain, Shouts, Timed, Times } from '../mixins.js';
    @Component() @Mixin(Logs) export class LostField { chain() { return this; } }
    @Component() export class LostInHeir extends LostField {}
    @Component() @Mixin(Shouts) export class LostInGetter {}
    @Component() @Mixin(Times) export class LostInWrapped {}
    @Component() export class LostStandIn { log: any; }
    export interface LostStandIn extends Logs {}
    mix(LostStandIn, Logs);
    @Component() @Mixin(Below) export class LostHooks {}
    @Component({ init: 'connect' }) @Mixin(Below) export class LostDestroy {}

    @Component() @Mixin(Logs) export class Injected { @core.Inject(core.Logger) log: any; }
    @Component() @Mixin(Logs) export class Initialized { log = console; }
    @Component({ deps: [core.Logger] }) @Mixin(Logs) export class Parameter { constructor(readonly log: any) {} }
    @Component() @Mixin(Logs) export class Assigned { log: any; constructor() { this.log ??= console; } }
    @Component() @Mixin(Logs) export class Unpacked { log: any; constructor() { ({ log: this.log } = console); } }
    @Component() @Mixin(Logs) export class Merged { constructor() { Object.assign(this, { log: console }); } }
    @Component({ init: (bean: any) => { bean.kept = 1; } }) @Mixin(Kept) export class SetOutside {}
    @Component() export class Overrides extends LostField { say() {} }
    @Component() @Mixin(Foreign) export class OfAnotherLibrary {}
    @Component() @Mixin(Plain) export class Undecorated {}
    @Component() @Mixin(Above) export class Reordered {}
    @Component({ init: false, destroy: 'leave' }) @Mixin(Below) export class Opted {}
    @Component({ destroy: false }) @Mixin(Below) export class Calls { connect: any; @core.PostConstruct open() { this.connect(); } }
    @Component() export class Extends extends Below { @Timed own() {} }`,
};

const EXPECTED = [
  ...['byAlias', 'byNamespace', 'byReexport', 'bySubclass', 'inherits', 'plain', 'either', 'static'].map(
    (name) => `${name}: Mailer`,
  ),
  ...[
    'extended',
    'intersected',
    'twin',
    'subclassed',
    'anonymous',
    'proxied',
    'expression',
    'factory',
    'either',
    'value',
    'method',
    'consumer',
  ].map((name) => `${name}: Lifecycle`),
  'bySubclass: SmtpMailer',
  'byDefault: Clock',
  'generic: Store',
  'intersected: Store',
  'split: Apart',
  'hidden: Local',

  'short(b and c)',
  'heir(b)',
  'libraryHeir(from)',
  'replaced(b)',
  'factored(b)',
  'arrow({ a })',
  'named(b)',
  'tune(a)',
  'setup(a)',
  'made(b)',
  'adjust(b)',

  'lostField.log',
  'lostInHeir.log',
  'lostInGetter.log',
  'lostInWrapped.limit',
  'lostStandIn.log',
  'lostHooks.connect()',
  'lostHooks.leave()',
  'lostDestroy.leave()',
].sort();

describe.each(['module', 'commonjs'])('in an app of type %s', (type) => {
  test.each([
    ['standard', {}],
    ['legacy', { experimentalDecorators: true }],
  ])(
    'with %s decorators, check finds each mistake and no other, in the source and in the build',
    async (_, options) => {
      const root = typeScriptApp(SOURCES, { type, options });
      expect(await findings(root)).toEqual(EXPECTED);
      build(root);
      expect(await findings(root, 'check --app dist/app.js', { BUILT: '1' })).toEqual(EXPECTED);
    },
  );
});

const SES = `
  import { Mailer } from '@acme/mail';
  @Component() @core.Profile('prod')
  export class SesMailer implements Mailer {}`;

test('a mistake is a warning with its line and cure, under the profiles that make the bean active', async () => {
  const root = typeScriptApp({
    'beans/ses.ts': SES,
    'beans/short.ts': `\n@Component({ deps: [] }) @core.Profile('prod') export class Short {\nconstructor(url: string) {} }`,
  });
  const { code, stdout } = await adzuki(root, 'check --strict --profile dev --profile prod');
  expect(code).toBe(1);
  expect(stdout).toMatch(/^ok +dev: \d+ beans?\nfailed prod: \d+ beans, 2 warnings/);
  expect(stdout).toMatch(
    /sesMailer implements Mailer \(src\/beans\/ses.ts:4\).* provides: Mailer\..*\[unprovided-key]/,
  );
  expect(stdout).toMatch(
    /short needs 1 argument, but its deps give 0.* url \(src\/beans\/short.ts:3\).*\[too-few-deps]/,
  );
});

test('a bean that the provider of its key wraps is deliberate', async () => {
  const retrying = `@Component({ provides: Mailer, deps: [SesMailer] }) export class Retrying implements Mailer {}`;
  expect(await findings(typeScriptApp({ 'beans/ses.ts': `${SES}\n${retrying}` }), 'check -p prod')).toEqual([]);
});

test("a library's keys are found behind bundled declarations, and its own beans are not judged", async () => {
  const files = {
    ...appWith('jobs'),
    'node_modules/jobs/package.json': {
      name: 'jobs',
      type: 'module',
      exports: { '.': { types: './types/index.d.ts', default: './index.js' }, './auto': './auto.js' },
      adzuki: { autoConfigure: './auto' },
    },
    'node_modules/jobs/types/index.d.ts': `
      import type { Lifecycle } from '@adzuki/boot';
      import type { Token } from '@adzuki/core';
      export interface Task {}
      export declare const Task: Token<Task>;
      export declare class Worker implements Lifecycle {}`,
    'node_modules/jobs/index.js': `export * from './chunk.js';`,
    'node_modules/jobs/chunk.js': `import { token } from '@adzuki/core'; export const Task = token('t'); export class Worker {}`,
    'node_modules/jobs/auto.js': `
      import { all, autoConfiguration, bean } from '@adzuki/core';
      import { Task, Worker } from './chunk.js';
      export default autoConfiguration({ name: 'jobs', beans: [bean({ useClass: Worker, deps: [all(Task)] })] });`,
  };
  const source = `
    import { type Task, Worker } from 'jobs';
    @Component() export class Sweep implements Task {}
    @Component() export class Mine extends Worker {}
    export const theirs = bean({ name: 'theirs', useClass: Worker });`;
  expect(await findings(typeScriptApp({ 'beans/a.ts': source }, { files }))).toEqual([
    'mine: Lifecycle',
    'sweep: Task',
  ]);
});

test('a module that awaits run is judged, with the token that it exports', async () => {
  const main = `
    import { run } from '@adzuki/boot';
    export interface Clock {}
    export const Clock = token<Clock>('Clock');
    @Component() class Fake implements Clock {}
    await run({ beans: [Fake, bean({ provides: Clock, useValue: {} })] });`;
  expect(await findings(typeScriptApp({ 'main.ts': main }), 'check --app src/main.ts')).toEqual(['fake: Clock']);
});

test('a build is judged where an older compiler put it, and passes without its sources', async () => {
  const root = typeScriptApp({ 'beans/ses.ts': SES });
  const args = ['check -p prod --app dist/app.js', { BUILT: '1' }];
  build(root);
  writeFileSync(join(root, 'tsconfig.json'), JSON.stringify({ compilerOptions: { outDir: 'dist' }, include: ['src'] }));
  expect(await findings(root, ...args)).toEqual(['sesMailer: Mailer']);
  rmSync(join(root, 'src'), { recursive: true });
  expect(await findings(root, ...args)).toEqual([]);
});

test('a JavaScript app does not load the compiler, though it has a tsconfig.json', async () => {
  const spy = `
    import { writeFileSync } from 'node:fs';
    import { createRequire } from 'node:module';
    createRequire(import.meta.url)('./marker.cjs');
    process.on('exit', () => writeFileSync('loaded.txt', Object.keys(createRequire(import.meta.url).cache).join()));`;
  const root = project({
    ...appWith(),
    'tsconfig.json': { compilerOptions: { checkJs: true } },
    'tool.config.ts': '',
    'marker.cjs': '',
    'app.js': appModule(`{ beans: [core.bean({ useClass: class A {} })] }`, spy),
  });
  expect(await findings(root)).toEqual([]);
  const loaded = readFileSync(join(root, 'loaded.txt'), 'utf8');
  expect(loaded).toContain('marker.cjs');
  expect(loaded).not.toContain('typescript.js');
});

test('an app whose core does not tell how beans were declared passes quietly', async () => {
  // The command finds that out by requiring the subpath, which an older core does not export.
  const hide = `import Module from 'node:module';
    const load = Module._load;
    Module._load = (request, ...rest) => load(request.replace('core/internal', 'core/absent'), ...rest);`;
  const files = { 'src/app.ts': hide + appModule(`{ scan: 'src/beans/*.ts' }`) };
  expect(await findings(typeScriptApp({ 'beans/ses.ts': SES }, { files }), 'check -p prod')).toEqual([]);
});
