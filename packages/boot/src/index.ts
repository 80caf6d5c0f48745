export { type App, defineApp, extendApp, isApp } from './app/app.js';
export type { DiscoveryList, ScanOptions } from './app/discovery-options.js';
export type { AppOptions } from './app/options.js';
export { AppRoot } from './app/root.js';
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
export { type Inventory, type InventoryImport, takeInventory } from './inventory.js';
export { AppObserver, Lifecycle, LogDestination, ServerLifecycle } from './lifecycle/keys.js';
export { startLifecycle, stopLifecycle } from './lifecycle/start.js';
export { prepareApp } from './prepare.js';
export { run } from './run.js';
