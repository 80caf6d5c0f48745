// Runs with legacy decorators and their metadata, on Nest 11 and 12.
import { defineApp, Lifecycle } from '@adzuki/boot';
import {
  asyncProvider,
  autoConfiguration,
  bean,
  Container,
  Environment,
  onMissingBean,
  onProfile,
  property,
  scopeValue,
  type Source,
  token,
} from '@adzuki/core';
import { requestScope } from '@adzuki/http';
import { AdzukiModule, allOf, keyOf } from '@adzuki/nestjs';
import {
  Controller,
  Get,
  Inject,
  Injectable,
  Module,
  type ModuleMetadata,
  Optional,
  UnauthorizedException,
} from '@nestjs/common';
import { NestFactory, REQUEST } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Test } from '@nestjs/testing';
import { expect, onTestFinished, test } from 'vitest';
import { failureOf, isolated, logger, statuses, storedApp, withCode } from '../support.js';

class Mailer {
  constructor(readonly from: string) {}
}

class Digest {
  constructor(readonly mailer: Mailer) {}
}

@Injectable()
class Signup {
  constructor(
    readonly mailer: Mailer,
    readonly digest: Digest,
  ) {}
}

const Channel = token<string>('Channel');
const Tracer = token<string>('Tracer');

const mail = autoConfiguration({
  name: 'acme.mail',
  beans: [
    bean({ name: 'stockMailer', useClass: Mailer, deps: [property('mail.from')], conditions: [onMissingBean()] }),
    bean({ useClass: Digest, deps: [Mailer] }),
    bean({ name: 'sms', provides: Channel, useValue: 'sms', order: 2 }),
    bean({ name: 'fax', provides: Channel, useValue: 'fax', order: 1 }),
    bean({ provides: Tracer, useValue: 'on', conditions: [onProfile('dev')] }),
  ],
});

/** Has no value for mail.from, so the stock mailer cannot be built. */
const unset = { autoConfigurations: [mail], logger };
const quiet = { logger: false, abortOnError: false } as const;

function moduleOf(metadata: ModuleMetadata) {
  @Module(metadata)
  class SomeModule {}
  return SomeModule;
}

async function start(metadata: ModuleMetadata, options: Parameters<typeof AdzukiModule.forRoot>[1]) {
  const app = await NestFactory.createApplicationContext(
    await AdzukiModule.forRoot(moduleOf(metadata), options),
    quiet,
  );
  onTestFinished(() => app.close());
  return app;
}

test('a provider of any module takes beans in each way', async () => {
  @Injectable()
  class Desk {
    constructor(
      readonly mailer: Mailer,
      @Inject(keyOf(Channel, 'sms')) readonly byName: string,
      @Inject(allOf(Channel)) readonly every: string[],
      @Optional() @Inject(keyOf(Tracer)) readonly skipped: string | undefined,
      @Inject(Container) readonly container: Container,
      @Inject(Environment) readonly environment: Environment,
    ) {}
  }
  const app = await start(
    { imports: [moduleOf({ providers: [Desk] })], providers: [{ provide: keyOf(Channel), useValue: 'own' }] },
    Promise.resolve({ ...unset, properties: { 'mail.from': 'shop' } }),
  );
  const { mailer, byName, every, skipped, container, environment } = app.get(Desk);
  expect([byName, every, skipped, environment.get('mail.from')]).toEqual([
    'sms',
    ['own', 'fax', 'sms'],
    undefined,
    'shop',
  ]);
  expect(mailer).toBe(container.get(Mailer));
  expect(app.get(Mailer)).toBe(mailer);
});

const own = { provide: Mailer, useFactory: async () => new Mailer('own') };

test.each<[string, ModuleMetadata]>([
  ['of the root module', { providers: [own] }],
  ['that a module exports', { imports: [moduleOf({ providers: [own], exports: [Mailer] })] }],
])("a provider %s takes a default's place, for providers and beans", async (_case, { imports = [], providers }) => {
  const app = await start({ imports: [...imports, moduleOf({ providers: [Signup] })], providers }, unset);
  const { mailer, digest } = app.get(Signup);
  expect([mailer.from, statuses(app.get(Container)).stockMailer]).toEqual(['own', 'skipped']);
  expect(digest.mailer).toBe(mailer);
});

test('a provider that is not exported stays private to its module', async () => {
  const imports = [moduleOf({ providers: [own] })];
  const app = await start({ imports, providers: [Signup] }, { ...unset, properties: { 'mail.from': 'shop' } });
  expect(app.get(Signup)).toMatchObject({ mailer: { from: 'shop' }, digest: { mailer: { from: 'shop' } } });
});

test('an app brings its installed starters and its settings', async () => {
  const app = await start(
    {},
    defineApp({ ...isolated, root: storedApp(), envPrefix: 'SHOP', env: { SHOP_TILL: '7' } }),
  );
  const { report, environment } = app.get(Container);
  expect(report.configurations).toContainEqual(expect.objectContaining({ name: 'acme.greeter', status: 'active' }));
  expect(environment.get('till')).toBe('7');
});

const needing = (key: Parameters<typeof keyOf>[0]) => ({ provide: 'user', inject: [keyOf(key)], useFactory: () => 1 });

test.each<[string, ModuleMetadata['providers'], Source[]]>([
  ['missing-bean', [own, needing(Tracer)], []],
  ['ambiguous-bean', [own, needing(Channel)], []],
  ['dependency-cycle', [own, needing('loop')], [bean({ provides: 'loop', deps: ['user'], useFactory: () => 1 })]],
])('the start fails with %s', async (code, providers, beans) => {
  expect(await failureOf(() => start({ providers }, { ...unset, beans }))).toMatchObject(withCode(code));
});

test('overrideProvider reaches providers and beans, and the real bean needs no settings', async () => {
  const fake = new Mailer('fake');
  const imports = [AdzukiModule.forRoot(moduleOf({ providers: [Signup] }), unset)];
  const module = await Test.createTestingModule({ imports }).overrideProvider(Mailer).useValue(fake).compile();
  onTestFinished(() => module.close());
  expect(module.get(Signup).mailer).toBe(fake);
  expect(module.get(Signup).digest.mailer).toBe(fake);
});

test("Lifecycle beans start after Nest's hooks and stop before them, and beans are disposed", async () => {
  const events: string[] = [];
  const note = (event: string) => () => void events.push(event);
  const hooks = { onApplicationBootstrap: note('bootstrap'), onModuleDestroy: note('module destroy') };
  const useFactory = () => ({ start: note('start'), stop: note('stop') });
  const beans = [bean({ provides: Lifecycle, useFactory, init: note('init'), destroy: note('destroy') })];
  const root = moduleOf({ providers: [{ provide: 'hooks', useValue: hooks }] });
  await (
    await NestFactory.createApplicationContext(await AdzukiModule.forRoot(root, { beans, logger }), quiet)
  ).close();
  expect(events.slice(0, 4)).toEqual(['init', 'bootstrap', 'start', 'stop']);
  expect(events.slice(4).sort()).toEqual(['destroy', 'module destroy']);
});

test.each([
  ['Express', ExpressAdapter, undefined],
  ['Fastify', FastifyAdapter, undefined],
  ['Express with scope values', ExpressAdapter, 'shop'],
])('on %s each request has its own beans, and what one throws reaches the filters', async (_name, Adapter, place) => {
  const Place = token<string>('Place');
  const Current = token<() => Promise<Session>>('Current');
  const closed: string[] = [];

  class Session {
    readonly user: string;

    constructor({ headers }: any) {
      if (!headers['x-user']) throw new UnauthorizedException();
      this.user = headers['x-user'];
    }
  }

  @Controller()
  class Me {
    constructor(
      private readonly session: Session,
      @Inject(keyOf(Current)) private readonly current: () => Promise<Session>,
      @Inject(keyOf(Place)) private readonly place: string,
    ) {}

    @Get()
    async me() {
      return [this.session.user, this.place, this.session === (await this.current())];
    }
  }

  const beans = [
    place ? scopeValue(Place) : bean({ provides: Place, useValue: 'shop' }),
    bean({ useClass: Session, scope: 'request', deps: [REQUEST], destroy: ({ user }) => closed.push(user) }),
    bean({ provides: Current, deps: [asyncProvider(Session)], useFactory: (current) => current }),
  ];
  const root = AdzukiModule.forRoot(moduleOf({ controllers: [Me] }), { beans, logger });
  const app = await NestFactory.create(root, new Adapter(), { ...quiet, forceCloseConnections: true });
  onTestFinished(() => app.close());
  if (place) app.use(requestScope(app.get(Container), { values: () => [[Place, place]] }));
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();
  const ask = async (user: string) => (await fetch(url, { headers: { 'x-user': user } })).json();
  expect(await Promise.all([ask('ann'), ask('bob')])).toEqual([
    ['ann', 'shop', true],
    ['bob', 'shop', true],
  ]);
  expect(await ask('')).toMatchObject({ statusCode: 401 });
  await expect.poll(() => closed.toSorted(), { timeout: 30_000 }).toEqual(['ann', 'bob']);
});
