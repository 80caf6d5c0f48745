import {
  type App,
  type AppOptions,
  AppRoot,
  type CloudPlatform,
  ConditionalOnCloudPlatform,
  ConditionalOnMissingPackage,
  ConditionalOnNotWebApplication,
  ConditionalOnPackage,
  ConditionalOnResource,
  ConditionalOnRuntime,
  ConditionalOnWebApplication,
  defineApp,
  type DiscoveryList,
  extendApp,
  type Inventory,
  type InventoryImport,
  isApp,
  Lifecycle,
  onCloudPlatform,
  onMissingPackage,
  onNotWebApplication,
  onPackage,
  onResource,
  onRuntime,
  onWebApplication,
  prepareApp,
  run,
  type Runtime,
  type ScanOptions,
  ServerLifecycle,
  startLifecycle,
  takeInventory,
  WebApplication,
} from '@adzuki/boot';
import type {
  AsyncContext,
  AutoConfigurationRef,
  Condition,
  Container,
  ContainerOptions,
  Definition,
  Dep,
  DiscoveredAutoConfiguration,
  Logger,
  Marker,
  PropertyInput,
  Source,
  Token,
} from '@adzuki/core';
import { a, gives, takes } from './claims.js';

export const values = [
  AppRoot,
  ConditionalOnCloudPlatform,
  ConditionalOnMissingPackage,
  ConditionalOnNotWebApplication,
  ConditionalOnPackage,
  ConditionalOnResource,
  ConditionalOnRuntime,
  ConditionalOnWebApplication,
  defineApp,
  extendApp,
  isApp,
  Lifecycle,
  onCloudPlatform,
  onMissingPackage,
  onNotWebApplication,
  onPackage,
  onResource,
  onRuntime,
  onWebApplication,
  prepareApp,
  run,
  ServerLifecycle,
  startLifecycle,
  takeInventory,
  WebApplication,
];

export type Types = [
  App,
  AppOptions,
  CloudPlatform,
  DiscoveryList,
  Inventory,
  InventoryImport,
  Lifecycle,
  Runtime,
  ScanOptions,
];

gives<AppOptions>(a<App>());

takes<AppOptions>({
  root: a<(string | URL) | undefined>(),
  scan: a<(string | readonly string[] | ScanOptions) | undefined>(),
  discover: a<(boolean | DiscoveryList) | undefined>(),
  args: a<readonly string[] | undefined>(),
  env: a<Readonly<Record<string, string | undefined>> | undefined>(),
  files: a<(boolean | 'shared') | undefined>(),
  absentPackages: a<readonly string[] | undefined>(),
  importModule: a<((url: string) => Promise<unknown>) | undefined>(),
  signals: a<boolean | undefined>(),
  shutdownTimeout: a<number | undefined>(),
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
takes<AppOptions>({});

gives<Token<string>>(AppRoot);

takes<CloudPlatform>(
  a<
    'aws-ecs' | 'aws-lambda' | 'azure-app-service' | 'cloud-foundry' | 'cloud-run' | 'heroku' | 'kubernetes' | 'nomad'
  >(),
);

gives<Marker>(ConditionalOnCloudPlatform(a<CloudPlatform>()));

gives<Marker>(ConditionalOnMissingPackage(a<string>(), a<string | undefined>()));
gives<Marker>(ConditionalOnMissingPackage(a<string>()));

gives<Marker>(ConditionalOnPackage(a<string>(), a<string | undefined>()));
gives<Marker>(ConditionalOnPackage(a<string>()));

gives<Marker>(ConditionalOnResource(...a<[string, ...string[]]>()));

gives<Marker>(ConditionalOnRuntime(a<Runtime>(), a<string | undefined>()));
gives<Marker>(ConditionalOnRuntime(a<Runtime>()));

gives<App>(defineApp(a<AppOptions | undefined>()));
gives<App>(defineApp());

takes<DiscoveryList>({
  version: a<number>(),
  autoConfigurations: a<readonly DiscoveredAutoConfiguration[]>(),
  scan: a<readonly string[]>(),
  scanned: a<readonly { readonly value: unknown; readonly name?: string }[]>(),
  packages: a<Readonly<Record<string, string>>>(),
});

gives<App>(extendApp(a<AppOptions>(), a<AppOptions>()));

gives<number>(a<Inventory>().version);
gives<readonly (InventoryImport & { readonly package: string })[]>(a<Inventory>().autoConfigurations);
gives<readonly string[]>(a<Inventory>().scan);
gives<readonly InventoryImport[]>(a<Inventory>().scanned);
gives<Readonly<Record<string, string>>>(a<Inventory>().packages);

gives<string>(a<InventoryImport>().specifier);
gives<readonly string[]>(a<InventoryImport>().exportPath);
gives<string | undefined>(a<InventoryImport>().name);

gives<boolean>(isApp(a<unknown>()));

gives<Token<Lifecycle>>(Lifecycle);
takes<Lifecycle>({ start: a<() => unknown>(), stop: a<() => unknown>() });
a<Lifecycle>().start();
a<Lifecycle>().stop();

gives<Condition>(onCloudPlatform(a<CloudPlatform>()));

gives<Condition>(onMissingPackage(a<string>(), a<string | undefined>()));
gives<Condition>(onMissingPackage(a<string>()));

gives<Condition>(onNotWebApplication());

gives<Condition>(onPackage(a<string>(), a<string | undefined>()));
gives<Condition>(onPackage(a<string>()));

gives<Condition>(onResource(...a<[string, ...string[]]>()));

gives<Condition>(onRuntime(a<Runtime>(), a<string | undefined>()));
gives<Condition>(onRuntime(a<Runtime>()));

gives<Condition>(onWebApplication());

gives<Promise<ContainerOptions>>(prepareApp(a<AppOptions | undefined>()));
gives<Promise<ContainerOptions>>(prepareApp());

gives<Promise<Container>>(run(a<AppOptions | undefined>()));
gives<Promise<Container>>(run());

takes<Runtime>(a<'node' | 'bun' | 'deno'>());

takes<ScanOptions>({
  include: a<string | readonly string[]>(),
  filter: a<
    ((this: void, type: new (...args: unknown[]) => unknown) => boolean | Definition | undefined) | undefined
  >(),
});
takes<ScanOptions>({ include: a<string | readonly string[]>() });

gives<Token<Lifecycle>>(ServerLifecycle);

gives<Promise<void>>(startLifecycle(a<Container>()));

gives<Promise<Inventory>>(takeInventory(a<AppOptions>(), a<string>()));

gives<Token<unknown>>(WebApplication);
