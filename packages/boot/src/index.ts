export { type App, defineApp, extendApp, isApp } from './app.js';
export {
  ConditionalOnCloudPlatform,
  ConditionalOnMissingPackage,
  ConditionalOnNotWebApplication,
  ConditionalOnPackage,
  ConditionalOnResource,
  ConditionalOnRuntime,
  ConditionalOnWebApplication,
} from './conditions/decorators.js';
export { onMissingPackage, onPackage, onResource } from './conditions/installation.js';
export { type CloudPlatform, onCloudPlatform, onRuntime, type Runtime } from './conditions/platform.js';
export { onNotWebApplication, onWebApplication, WebApplication } from './conditions/web.js';
export type { DiscoveryList } from './discovery/list.js';
export type { ScanOptions } from './discovery/scan.js';
export { type Inventory, type InventoryImport, takeInventory } from './inventory.js';
export { Lifecycle, ServerLifecycle } from './lifecycle/keys.js';
export { startLifecycle } from './lifecycle/start.js';
export type { AppOptions } from './options.js';
export { prepareApp } from './prepare.js';
export { AppRoot } from './root.js';
export { run } from './run.js';
