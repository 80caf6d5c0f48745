// Core's generic and overloaded functions, which are known by what they accept and infer.
import * as core from '@adzuki/core';
import type { Condition, Container, Definition, Dep, Environment, Key, Marker, Resolved } from '@adzuki/core';
import { a, gives, infers } from './claims.js';

declare class Pool {
  constructor(url: string);
  end(): void;
}
declare abstract class Mailer {
  abstract send(): string;
}
declare const Clock: core.Token<Date>;
declare const Url: core.Token<string>;
declare const container: Container;
declare const environment: Environment;

// Keys.
infers<Date>()(container.get(core.token<Date>('Clock')));
infers<Date>()(container.get(core.token.for<Date>('acme.Clock')));
infers<Pool>()(container.get(core.ref(() => Pool)));
infers<Mailer>()(container.get(Mailer));
gives<Pool>(container.get('pool'));
gives<Pool>(container.get(Symbol.for('pool')));
gives<core.Token<Date>>(core.token<Date>('Clock'));
gives<core.Ref<Date>>(core.ref(a<() => Key<Date>>()));
infers<Date>()(a<Resolved<typeof Clock>>());
infers<[Date, Pool]>()(a<core.ResolvedAll<readonly [typeof Clock, typeof Pool]>>());

// Dependencies.
infers<Pool[]>()(container.get(core.all(Pool)));
infers<Map<string, Pool>>()(container.get(core.allByName(Pool)));
infers<Pool | undefined>()(container.get(core.optional(Pool)));
infers<Pool>()(container.get(core.named(Pool, 'replica')));
infers<Pool>()(container.get(core.named<Pool>('replica')));
infers<Pool | Date>()(container.get(core.firstOf(Pool, Clock)));
infers<() => Pool>()(container.get(core.provider(Pool)));
infers<() => Promise<Pool>>()(container.get(core.asyncProvider(Pool)));
infers<Date>()(container.get(core.fromEnvironment(a<(from: Environment, warn: (p: core.Problem) => void) => Date>())));
gives<core.Named>(core.named(a<Key>(), a<string>()));
gives<core.Dependency[]>([core.all(a<Key>()), core.allByName(a<Key>()), core.firstOf(a<Dep>(), ...a<Dep[]>())]);
gives<core.Dependency[]>([core.optional(a<Dep>()), core.provider(a<Dep>()), core.asyncProvider(a<Dep>())]);

// Properties.
infers<string>()(container.get(core.property('a')));
infers<string>()(container.get(core.property('a', { type: 'string' })));
infers<number>()(container.get(core.property('a', { type: 'number' })));
infers<boolean>()(container.get(core.property('a', { type: 'boolean' })));
infers<string[]>()(container.get(core.property('a', { type: 'list' })));
infers<string[]>()(container.get(core.property('a', { type: Array })));
infers<Record<string, core.PropertyValue>>()(container.get(core.property('a', { type: 'object' })));
infers<Date>()(container.get(core.property('a', { type: a<(text: string) => Date>() })));
infers<number>()(container.get(core.property('a', { default: 1 })));
infers<boolean>()(container.get(core.property('a', { default: false })));
infers<string[]>()(container.get(core.property('a', { default: ['b'] })));
infers<number | undefined>()(environment.get('a', { type: 'number' }));
infers<number>()(environment.get('a', { type: 'number', default: 1 }));
infers<string>()(environment.get('a', { default: '' }));

// Containers and scopes.
a<core.Resolver>().get(a<Dep>());
gives<Promise<unknown>>(a<core.Resolver>().getAsync(a<Dep>()));
container.peek(a<Dep>());
infers<Promise<Pool>>()(container.getAsync(Pool));
infers<Pool | undefined>()(container.peek(Pool));
infers<Pool>()(container.createScope().get(Pool));
infers<Date>()(a<core.Scope>().run(a<() => Date>()));
gives<core.Scope>(
  container.createScope([
    [Clock, a<Date>()],
    [Pool, a<Pool>()],
    ['name', 1],
  ]),
);

// Conditions.
declare const search: core.BeanConditionOptions;
declare const value: core.PropertyConditionOptions;
declare const names: string | readonly string[];
gives<Condition[]>([core.onBean(...a<Key[]>()), core.onBean(...a<Key[]>(), search)]);
gives<Condition[]>([core.onMissingBean(...a<Key[]>()), core.onMissingBean(...a<Key[]>(), search)]);
gives<Condition[]>([core.onProperty('a'), core.onProperty('a', value), core.onProperty({ name: names })]);
gives<Condition>(core.onProperty({ prefix: 'a', name: names, havingValue: 1, matchIfMissing: true }));
gives<Marker[]>([core.ConditionalOnBean(...a<Key[]>()), core.ConditionalOnBean(...a<Key[]>(), search)]);
gives<Marker>(core.ConditionalOnMissingBean(...a<Key[]>()));
gives<Marker>(core.ConditionalOnMissingBean(...a<Key[]>(), search));
gives<Marker[]>([core.ConditionalOnProperty('a'), core.ConditionalOnProperty('a', value)]);
gives<Marker>(core.ConditionalOnProperty({ prefix: 'a', name: names, havingValue: 1, matchIfMissing: true }));
infers<Date | undefined>()(a<core.ConditionContext>().fact(Clock));

// Definitions. Every option is written out, since the compiler looks for unknown ones only in a literal.
declare const conditions: readonly Condition[];
declare const sources: readonly core.Source[];
declare const scope: core.BeanScope;
declare const dependsOn: Dep | readonly Dep[];
declare const replaces: string | Key;
declare const metadata: Readonly<Record<string | symbol, unknown>>;
declare const hook: string | symbol | false | ((pool: Pool) => unknown);
declare const defaults: core.Properties;
declare const others: core.AutoConfigurationRef | readonly core.AutoConfigurationRef[];

gives<Definition[]>([
  core.bean({ useClass: Date }),
  core.bean({ name: 'one', useFactory: () => 1 }),
  core.bean({ name: 'one', useValue: 1 }),
  core.bean({
    provides: [Pool, 'pool'],
    deps: [Url],
    useFactory: async (url) => new Pool(url.trim()),
    destroy: (pool) => pool.end(),
  }),
  core.bean({
    useClass: Pool,
    provides: Pool,
    deps: [Url],
    name: 'a',
    scope,
    lazy: true,
    dependsOn,
    init: hook,
    destroy: hook,
    qualifiedOnly: true,
    metadata,
    conditions,
    primary: true,
    fallback: { warn: 'a' },
    order: 1,
    replaces,
  }),
  core.bean({
    useFactory: a<(url: string) => Pool | Promise<Pool>>(),
    provides: Pool,
    deps: [Url],
    name: 'a',
    scope,
    lazy: true,
    dependsOn,
    init: hook,
    destroy: hook,
    qualifiedOnly: true,
    metadata,
    conditions,
    primary: true,
    fallback: true,
    order: 1,
    replaces,
  }),
  core.bean({
    useValue: a<Pool>(),
    provides: Pool,
    name: 'a',
    qualifiedOnly: true,
    metadata,
    conditions,
    primary: true,
    fallback: true,
    order: 1,
    replaces,
  }),
  core.configuration({}),
  core.configuration({ name: 'a', prefix: 'a', defaults, conditions, imports: sources, beans: sources }),
  core.autoConfiguration({ name: 'a' }),
  core.autoConfiguration({
    name: 'a',
    before: others,
    after: others,
    order: 1,
    defaults,
    conditions,
    imports: sources,
    beans: sources,
  }),
  core.customizer(a<Key>(), () => {}),
  core.customizer(Pool, (pool) => pool.end()),
  core.customizer(Pool, async (_pool, url) => new Pool(url.trim()), {
    deps: [Url],
    replace: true,
    order: 1,
    conditions,
  }),
]);

// Decorators, as standard mode and then legacy mode call them.
declare const ofClass: ClassDecoratorContext;
declare const ofMethod: ClassMethodDecoratorContext;
declare const makePool: (url: string) => Pool;

const component = core.Component({
  deps: [Url],
  provides: Pool,
  name: 'a',
  scope,
  lazy: true,
  dependsOn,
  init: hook,
  destroy: hook,
  qualifiedOnly: true,
  metadata,
});
component(Pool, ofClass);
component(Pool);
const configuration = core.Configuration({ deps: [Url], name: 'a', prefix: 'a', defaults });
configuration(Pool, ofClass);
configuration(Pool);
const auto = core.AutoConfiguration({ deps: [Url], name: 'a', before: others, after: others, order: 1, defaults });
auto(Pool, ofClass);
auto(Pool);
a<core.ComponentDecorator<[typeof Url], Pool>>()(Pool, ofClass);
core.Component({ deps: [Url], useFactory: (url) => new Pool(url.trim()) })(Pool, ofClass);
core.Bean({ deps: [Url] })(Pool, ofClass);

const poolBean = core.Bean({
  deps: [Url],
  provides: Pool,
  name: 'a',
  scope,
  lazy: true,
  dependsOn,
  init: hook,
  destroy: hook,
  qualifiedOnly: true,
  metadata,
});
poolBean(makePool, ofMethod);
poolBean({}, 'pool', a<TypedPropertyDescriptor<typeof makePool>>());
a<core.MethodDecoratorFor<typeof makePool, [typeof Url]>>()(makePool, ofMethod);
core.Customizer(Pool)(a<(pool: Pool) => void>(), ofMethod);
core.Customizer(Pool, { deps: [Url], replace: true })(a<(pool: Pool, url: string) => Pool>(), ofMethod);

gives<core.InjectDecorator<string>[]>([core.Inject(Url), core.Value('a')]);
declare const inject: core.InjectDecorator<string>;
inject(undefined, a<ClassFieldDecoratorContext<object, string>>());
inject(undefined, a<ClassAccessorDecoratorContext<object, string>>());
inject(a<{ url: string }>(), 'url');
inject(Pool, undefined, 0);
core.Inject(a<Dep>())(Pool, undefined, 0);
core.Inject()(a<{ pool: Pool }>(), 'pool');
core.Value('a', { type: 'number', default: 1 })(a<{ size: number }>(), 'size');

gives<core.ClassMarker[]>([core.Component, core.Configuration, core.AutoConfiguration, a<Marker>()]);
gives<core.MethodMarker[]>([core.PostConstruct, core.PostConstruct(), core.PreDestroy, core.PreDestroy(), a<Marker>()]);
gives<Marker[]>([
  core.Bean,
  core.Primary,
  core.Primary(),
  core.Fallback,
  core.Fallback(),
  core.Fallback({ warn: 'a' }),
]);
