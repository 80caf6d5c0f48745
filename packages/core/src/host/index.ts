// `@adzuki/core/host`: for adapters to other containers. Apps do not need it, and do not load it.
export type {
  ExternalRequest,
  Host,
  HostBinding,
  HostCaller,
  HostFetch,
  HostNeed,
  HostService,
  HostTask,
  HostWait,
} from './api.js';
export { connectHost, connectHostSync, type HostPlan, planHost } from './connect.js';
export { hostKey } from './host-key.js';
export { hostNeedsOf } from './needs.js';
