import {
  AdzukiError,
  type AdzukiErrorOptions,
  all,
  allByName,
  allOf,
  anyOf,
  type AsyncContext,
  asyncProvider,
  autoConfiguration,
  AutoConfiguration,
  type AutoConfigurationOptions,
  type AutoConfigurationRef,
  bean,
  Bean,
  type BeanConditionOptions,
  type BeanModifiers,
  type BeanOptions,
  type BeanReport,
  type BeanScope,
  type Class,
  type ClassMarker,
  Component,
  type ComponentDecorator,
  type ComponentOptions,
  composeDecorators,
  condition,
  type Condition,
  Conditional,
  ConditionalOnBean,
  ConditionalOnExpression,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  ConditionalOnPropertySet,
  ConditionalOnSingleCandidate,
  type ConditionContext,
  configuration,
  Configuration,
  type ConfigurationOptions,
  type ConfigurationReport,
  Container,
  type ContainerOptions,
  createContainer,
  createEnvironment,
  customizer,
  Customizer,
  type CustomizerOptions,
  type Definition,
  type Dep,
  type Dependency,
  describeSource,
  type DiscoveredAutoConfiguration,
  Environment,
  type EnvironmentOptions,
  Fallback,
  firstOf,
  formatReport,
  fromEnvironment,
  Import,
  Inject,
  type InjectDecorator,
  type Key,
  labelOf,
  Logger,
  type Marker,
  matchesProfiles,
  type MethodDecoratorFor,
  type MethodMarker,
  named,
  type Named,
  nearMatches,
  not,
  onBean,
  onExpression,
  onMissingBean,
  onProfile,
  onProperty,
  onPropertySet,
  onSingleCandidate,
  optional,
  Order,
  type Outcome,
  type Plan,
  planContainer,
  type PlannedBean,
  PostConstruct,
  PreDestroy,
  Primary,
  type Problem,
  Profile,
  type Properties,
  property,
  type PropertyConditionOptions,
  type PropertyEntry,
  type PropertyInput,
  type PropertyOptions,
  propertySource,
  type PropertySource,
  type PropertySourceOptions,
  type PropertyType,
  type PropertyValue,
  provider,
  type Reason,
  ref,
  type Ref,
  Replaces,
  type Report,
  type ReportEntry,
  type Resolved,
  type ResolvedAll,
  type Resolver,
  type Scope,
  scopeValue,
  select,
  type Setting,
  type ShownValue,
  type Source,
  type SourceInfo,
  type Status,
  token,
  type Token,
  Value,
} from '@adzuki/core';
import { a, gives, takes } from './claims.js';

export const values = [
  AdzukiError,
  all,
  allByName,
  allOf,
  anyOf,
  asyncProvider,
  autoConfiguration,
  AutoConfiguration,
  bean,
  Bean,
  Component,
  composeDecorators,
  condition,
  Conditional,
  ConditionalOnBean,
  ConditionalOnExpression,
  ConditionalOnMissingBean,
  ConditionalOnProperty,
  ConditionalOnPropertySet,
  ConditionalOnSingleCandidate,
  configuration,
  Configuration,
  Container,
  createContainer,
  createEnvironment,
  customizer,
  Customizer,
  describeSource,
  Environment,
  Fallback,
  firstOf,
  formatReport,
  fromEnvironment,
  Import,
  Inject,
  labelOf,
  Logger,
  matchesProfiles,
  named,
  nearMatches,
  not,
  onBean,
  onExpression,
  onMissingBean,
  onProfile,
  onProperty,
  onPropertySet,
  onSingleCandidate,
  optional,
  Order,
  planContainer,
  PostConstruct,
  PreDestroy,
  Primary,
  Profile,
  property,
  propertySource,
  provider,
  ref,
  Replaces,
  scopeValue,
  select,
  token,
  Value,
];

export type Types = [
  AdzukiError,
  AdzukiErrorOptions,
  AsyncContext,
  AutoConfigurationOptions,
  AutoConfigurationRef,
  BeanConditionOptions,
  BeanModifiers,
  BeanOptions<readonly Dep[], Key | readonly Key[], Date>,
  BeanReport,
  BeanScope,
  Class<Date>,
  ClassMarker,
  ComponentDecorator<[], Date>,
  ComponentOptions<readonly [], Key | readonly Key[], Date>,
  Condition,
  ConditionContext,
  ConfigurationOptions,
  ConfigurationReport,
  Container,
  ContainerOptions,
  CustomizerOptions<readonly Dep[], boolean>,
  Definition,
  Dep<Date>,
  Dependency<Date>,
  DiscoveredAutoConfiguration,
  Environment,
  EnvironmentOptions,
  InjectDecorator<Date>,
  Key<Date>,
  Logger,
  Marker,
  MethodDecoratorFor<() => Date, []>,
  MethodMarker,
  Named<Date>,
  Outcome,
  Plan,
  PlannedBean,
  Problem,
  Properties,
  PropertyConditionOptions,
  PropertyEntry,
  PropertyInput,
  PropertyOptions<PropertyType, number>,
  PropertySource,
  PropertySourceOptions,
  PropertyType,
  PropertyValue,
  Reason,
  Ref<Date>,
  Report,
  ReportEntry,
  Resolved<Token<Date>>,
  ResolvedAll<[Token<Date>]>,
  Resolver,
  Scope,
  Setting,
  ShownValue,
  Source,
  SourceInfo,
  Status,
  Token<Date>,
];

gives<AdzukiError>(new AdzukiError(a<readonly Problem[]>(), a<AdzukiErrorOptions | undefined>()));
gives<AdzukiError>(new AdzukiError(a<readonly Problem[]>()));
gives<Error>(a<AdzukiError>());
gives<string>(a<AdzukiError>().code);
gives<readonly Problem[]>(a<AdzukiError>().problems);
gives<Report | undefined>(a<AdzukiError>().report);
gives<string | undefined>(a<AdzukiError>().explain(a<Dep>()));

takes<AdzukiErrorOptions>({
  action: a<string | undefined>(),
  plan: a<{ readonly report: Report; explain(subject: Dep): string } | undefined>(),
});
takes<AdzukiErrorOptions>({});

gives<Condition>(allOf(...a<Condition[]>()));

gives<Condition>(anyOf(...a<Condition[]>()));

takes<AsyncContext>({ run: a<<R>(store: unknown, callback: () => R) => R>(), getStore: a<() => unknown>() });

takes<AutoConfigurationOptions>({
  name: a<string | undefined>(),
  before: a<(AutoConfigurationRef | readonly AutoConfigurationRef[]) | undefined>(),
  after: a<(AutoConfigurationRef | readonly AutoConfigurationRef[]) | undefined>(),
  order: a<number | undefined>(),
  defaults: a<Properties | undefined>(),
});
takes<AutoConfigurationOptions>({});

takes<AutoConfigurationRef>(a<string | Class | Definition | Ref>());

takes<BeanConditionOptions>({
  name: a<(string | readonly string[]) | undefined>(),
  ignoring: a<(Key | readonly Key[]) | undefined>(),
  ignoreFallbacks: a<boolean | undefined>(),
  search: a<('all' | 'current' | 'ancestors') | undefined>(),
});
takes<BeanConditionOptions>({});

takes<BeanModifiers>({
  primary: a<boolean | undefined>(),
  fallback: a<(boolean | { readonly warn?: string }) | undefined>(),
  order: a<number | undefined>(),
  replaces: a<(string | Key) | undefined>(),
  conditions: a<readonly Condition[] | undefined>(),
});
takes<BeanModifiers>({});

takes<BeanOptions<readonly Dep[], Key | readonly Key[], Date>>({
  provides: a<(Key | readonly Key[]) | undefined>(),
  deps: a<readonly Dep[] | undefined>(),
  name: a<string | undefined>(),
  scope: a<BeanScope | undefined>(),
  lazy: a<boolean | undefined>(),
  dependsOn: a<(Dep | readonly Dep[]) | undefined>(),
  qualifiedOnly: a<boolean | undefined>(),
  init: a<(string | symbol | false | ((instance: Date) => unknown)) | undefined>(),
  destroy: a<(string | symbol | false | ((instance: Date) => unknown)) | undefined>(),
  metadata: a<Readonly<Record<string | symbol, unknown>> | undefined>(),
});
takes<BeanOptions<readonly Dep[], Key | readonly Key[], Date>>({});

gives<ReportEntry>(a<BeanReport>());
gives<readonly string[]>(a<BeanReport>().provides);
gives<BeanScope>(a<BeanReport>().scope);
gives<boolean>(a<BeanReport>().primary);
gives<boolean>(a<BeanReport>().fallback);
gives<readonly string[]>(a<BeanReport>().aliases);
gives<readonly string[]>(a<BeanReport>().dependencies);
gives<readonly string[]>(a<BeanReport>().customizedBy);

takes<BeanScope>(a<'singleton' | 'transient' | 'request'>());

takes<Class<Date>>(a<(abstract new (...args: never) => Date) | (Function & { readonly prototype: Date })>());

a<ClassMarker>()(a<Class>(), a<ClassDecoratorContext | undefined>());
a<ClassMarker>()(a<Class>());
takes<ClassMarker>(a<(target: Class, context?: ClassDecoratorContext) => void>());

takes<ComponentOptions<readonly [], Key | readonly Key[], Date>>({
  useFactory: a<(() => Date | Promise<Date>) | undefined>(),
  provides: a<(Key | readonly Key[]) | undefined>(),
  deps: a<readonly [] | undefined>(),
  name: a<string | undefined>(),
  scope: a<BeanScope | undefined>(),
  lazy: a<boolean | undefined>(),
  dependsOn: a<(Dep | readonly Dep[]) | undefined>(),
  qualifiedOnly: a<boolean | undefined>(),
  init: a<(string | symbol | false | ((instance: Date) => unknown)) | undefined>(),
  destroy: a<(string | symbol | false | ((instance: Date) => unknown)) | undefined>(),
  metadata: a<Readonly<Record<string | symbol, unknown>> | undefined>(),
});
takes<ComponentOptions<readonly [], Key | readonly Key[], Date>>({});

gives<Marker & InjectDecorator<never> & (() => Marker & InjectDecorator<never>)>(
  composeDecorators(...a<((...args: never) => unknown)[]>()),
);

gives<Condition>(condition(a<string>(), a<(context: ConditionContext) => Outcome>()));

gives<Marker>(Conditional(...a<Condition[]>()));

gives<Marker>(ConditionalOnExpression(a<string>(), a<(environment: Environment) => boolean>()));

gives<Marker>(ConditionalOnPropertySet(a<string>()));

gives<Marker>(ConditionalOnSingleCandidate(a<Key>()));

gives<Environment>(a<ConditionContext>().environment);

takes<ConfigurationOptions>({
  name: a<string | undefined>(),
  prefix: a<string | undefined>(),
  defaults: a<Properties | undefined>(),
});
takes<ConfigurationOptions>({});

gives<ReportEntry>(a<ConfigurationReport>());
gives<boolean>(a<ConfigurationReport>().auto);

gives<Class<Container>>(Container);
gives<Resolver>(a<Container>());
gives<AsyncDisposable>(a<Container>());
gives<Plan>(a<Container>().plan);
gives<Report>(a<Container>().report);
gives<Environment>(a<Container>().environment);
gives<boolean>(a<Container>().has(a<Dep>()));
gives<string>(a<Container>().explain(a<Dep>()));
a<Container>().onClose(a<() => unknown>());
gives<Promise<void>>(a<Container>().close());

takes<ContainerOptions>({
  parent: a<Container | undefined>(),
  logger: a<Logger | undefined>(),
  startTimeout: a<number | undefined>(),
  asyncContext: a<AsyncContext | undefined>(),
  generateCode: a<boolean | undefined>(),
  beans: a<readonly Source[] | undefined>(),
  autoConfigurations: a<readonly (Source | DiscoveredAutoConfiguration)[] | undefined>(),
  exclude: a<readonly AutoConfigurationRef[] | undefined>(),
  overrides: a<readonly Source[] | undefined>(),
  only: a<readonly Dep[] | undefined>(),
  facts: a<readonly (readonly [Token, unknown])[] | undefined>(),
  properties: a<PropertyInput | undefined>(),
  profiles: a<(string | readonly string[]) | undefined>(),
});
takes<ContainerOptions>({});

gives<Promise<Container>>(createContainer(a<(ContainerOptions | Plan) | undefined>()));
gives<Promise<Container>>(createContainer());

gives<Environment>(createEnvironment(a<EnvironmentOptions | undefined>()));
gives<Environment>(createEnvironment());

takes<CustomizerOptions<readonly Dep[], boolean>>({
  deps: a<readonly Dep[] | undefined>(),
  replace: a<boolean | undefined>(),
});
takes<CustomizerOptions<readonly Dep[], boolean>>({});

takes<Dep<Date>>(a<Key<Date> | Dependency<Date>>());

gives<SourceInfo | undefined>(describeSource(a<unknown>()));

takes<DiscoveredAutoConfiguration>({
  autoConfiguration: a<Source>(),
  package: a<string | undefined>(),
  name: a<string | undefined>(),
});
takes<DiscoveredAutoConfiguration>({ autoConfiguration: a<Source>() });

gives<Class<Environment>>(Environment);
gives<readonly string[]>(a<Environment>().profiles);
gives<readonly string[]>(a<Environment>().sources);
gives<PropertyValue | undefined>(a<Environment>().get(a<string>()));
gives<string[]>(a<Environment>().keys(a<string>()));
gives<Setting[]>(a<Environment>().describe(a<string | undefined>()));
gives<Setting[]>(a<Environment>().describe());
gives<string>(a<Environment>().redact(a<string>(), a<string | undefined>()));
gives<string>(a<Environment>().redact(a<string>()));
gives<string[]>(a<Environment>().reload());
gives<() => void>(a<Environment>().onChange(a<(changed: readonly string[]) => void>()));

takes<EnvironmentOptions>({
  properties: a<PropertyInput | undefined>(),
  profiles: a<(string | readonly string[]) | undefined>(),
});
takes<EnvironmentOptions>({});

gives<string>(formatReport(a<Report>()));

gives<ClassMarker>(Import(...a<Source[]>()));

gives<InjectDecorator<never>>(Inject());

takes<Key<Date>>(a<Class<Date> | Token<Date> | Ref<Date> | string | symbol>());

gives<string>(labelOf(a<Key>()));

gives<Class<Logger>>(Logger);
takes<Logger>({
  debug: a<(message: string) => void>(),
  info: a<(message: string) => void>(),
  warn: a<(message: string) => void>(),
  error: a<(message: string) => void>(),
});
a<Logger>().debug(a<string>());
a<Logger>().info(a<string>());
a<Logger>().warn(a<string>());
a<Logger>().error(a<string>());

gives<boolean>(matchesProfiles(a<string>(), a<readonly string[]>()));

a<MethodMarker>()(a<object>(), a<string | symbol>(), a<PropertyDescriptor>());
a<MethodMarker>()(a<Function>(), a<ClassMethodDecoratorContext>());

gives<Dependency<Date>>(a<Named<Date>>());
gives<string>(a<Named<Date>>().name);
gives<readonly Key[]>(a<Named<Date>>().keys);

gives<string[]>(nearMatches(a<string>(), a<Iterable<string>>()));

gives<Condition>(not(a<Condition>()));

gives<Condition>(onExpression(a<string>(), a<(environment: Environment) => boolean>()));

gives<Condition>(onProfile(a<string>()));

gives<Condition>(onPropertySet(a<string>()));

gives<Condition>(onSingleCandidate(a<Key>()));

gives<Marker>(Order(a<number>()));

takes<Outcome>({ matched: a<boolean>(), message: a<string>(), cure: a<string | undefined>() });
takes<Outcome>({ matched: a<boolean>(), message: a<string>() });

gives<Report>(a<Plan>().report);
gives<readonly Problem[]>(a<Plan>().problems);
gives<Environment>(a<Plan>().environment);
gives<ReadonlyMap<string, PropertyOptions>>(a<Plan>().propertiesRead);
gives<readonly PlannedBean[]>(a<Plan>().beans);
gives<readonly PlannedBean[]>(a<Plan>().beansFor(a<Dep>()));
gives<string>(a<Plan>().explain(a<Dep>()));

gives<Plan>(planContainer(a<ContainerOptions | undefined>()));
gives<Plan>(planContainer());

gives<Dependency>(a<PlannedBean>());
gives<string>(a<PlannedBean>().name);
gives<readonly string[]>(a<PlannedBean>().aliases);
gives<Status>(a<PlannedBean>().status);
gives<readonly Key[]>(a<PlannedBean>().keys);
gives<BeanScope>(a<PlannedBean>().scope);
gives<boolean>(a<PlannedBean>().needsScope);
gives<boolean>(a<PlannedBean>().eager);
gives<boolean>(a<PlannedBean>().primary);
gives<boolean>(a<PlannedBean>().fallback);
gives<boolean>(a<PlannedBean>().qualifiedOnly);
gives<number | undefined>(a<PlannedBean>().order);
gives<boolean>(a<PlannedBean>().external);
gives<readonly PlannedBean[]>(a<PlannedBean>().needs);
gives<readonly PlannedBean[]>(a<PlannedBean>().reaches);
gives<Readonly<Record<string | symbol, unknown>> | undefined>(a<PlannedBean>().metadata);

takes<Problem>({
  code: a<string>(),
  message: a<string>(),
  path: a<readonly string[] | undefined>(),
  details: a<Readonly<Record<string, readonly string[]>> | undefined>(),
  cure: a<string | undefined>(),
  cause: a<unknown | undefined>(),
});
takes<Problem>({ code: a<string>(), message: a<string>() });
gives<string>(a<Problem>().code);
gives<string>(a<Problem>().message);
gives<readonly string[] | undefined>(a<Problem>().path);
gives<Readonly<Record<string, readonly string[]>> | undefined>(a<Problem>().details);
gives<string | undefined>(a<Problem>().cure);
gives<unknown | undefined>(a<Problem>().cause);

gives<Marker>(Profile(a<string>()));

takes<Properties>({
  name: a<
    | string
    | number
    | boolean
    | bigint
    | null
    | undefined
    | Properties
    | readonly (string | number | boolean | bigint | null | undefined | Properties)[]
  >(),
});

takes<PropertyConditionOptions>({
  havingValue: a<(string | number | boolean) | undefined>(),
  matchIfMissing: a<boolean | undefined>(),
});
takes<PropertyConditionOptions>({});

takes<PropertyEntry>({
  name: a<string>(),
  value: a<string>(),
  origin: a<string | undefined>(),
  flag: a<boolean | undefined>(),
});
takes<PropertyEntry>({ name: a<string>(), value: a<string>() });
gives<string>(a<PropertyEntry>().name);
gives<string>(a<PropertyEntry>().value);
gives<string | undefined>(a<PropertyEntry>().origin);
gives<boolean | undefined>(a<PropertyEntry>().flag);

takes<PropertyInput>(a<Properties | PropertySource | (() => PropertyInput) | readonly PropertyInput[]>());

takes<PropertyOptions<PropertyType, number>>({ type: a<PropertyType | undefined>(), default: a<number | undefined>() });
takes<PropertyOptions<PropertyType, number>>({});

gives<PropertySource>(
  propertySource(a<string>(), a<Properties | readonly PropertyEntry[]>(), a<PropertySourceOptions | undefined>()),
);
gives<PropertySource>(propertySource(a<string>(), a<Properties | readonly PropertyEntry[]>()));

gives<PropertySourceOptions>(a<PropertySource>());
gives<string>(a<PropertySource>().name);
gives<readonly PropertyEntry[]>(a<PropertySource>().entries);

takes<PropertySourceOptions>({ literal: a<boolean | undefined>(), secret: a<boolean | undefined>() });
takes<PropertySourceOptions>({});

takes<PropertyType>(
  a<'string' | 'number' | 'boolean' | 'list' | 'object' | ArrayConstructor | ((text: string) => unknown)>(),
);

takes<PropertyValue>(a<string | PropertyValue[] | { [key: string]: PropertyValue }>());
gives<string | PropertyValue[] | { [key: string]: PropertyValue }>(a<PropertyValue>());

gives<string>(a<Reason>().condition);
gives<boolean>(a<Reason>().matched);
gives<string>(a<Reason>().message);

gives<() => Key<Date>>(a<Ref<Date>>().get);

gives<Marker>(Replaces(a<string | Key>()));

gives<readonly string[]>(a<Report>().profiles);
gives<readonly BeanReport[]>(a<Report>().beans);
gives<readonly ConfigurationReport[]>(a<Report>().configurations);
gives<readonly ReportEntry[]>(a<Report>().customizers);
gives<readonly Problem[]>(a<Report>().warnings);

gives<string>(a<ReportEntry>().name);
gives<Status>(a<ReportEntry>().status);
gives<readonly Reason[]>(a<ReportEntry>().reasons);
gives<string | undefined>(a<ReportEntry>().configuration);
gives<string | undefined>(a<ReportEntry>().package);

gives<Resolver>(a<Scope>());
gives<AsyncDisposable>(a<Scope>());
gives<Promise<void>>(a<Scope>().close());

gives<Definition>(scopeValue(a<Key>()));

gives<Definition>(select(a<(environment: Environment) => Source | undefined>()));

gives<ShownValue>(a<Setting>());
gives<readonly ShownValue[]>(a<Setting>().hides);

gives<string>(a<ShownValue>().name);
gives<string>(a<ShownValue>().value);
gives<string>(a<ShownValue>().origin);
gives<string>(a<ShownValue>().source);

takes<Source>(a<Class | Definition | { readonly [exported: string]: unknown } | readonly Source[]>());

gives<string>(a<SourceInfo>().kind);
gives<string | undefined>(a<SourceInfo>().name);

takes<Status>(a<'active' | 'skipped' | 'excluded' | 'replaced'>());

gives<string>(a<Token<Date>>().label);
