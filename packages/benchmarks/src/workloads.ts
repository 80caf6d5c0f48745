import { interceptedCall } from './workloads/calls.js';
import { factoryCall, initHook, injectedFields, providerCall } from './workloads/features.js';
import {
  coldStart,
  heap,
  rebuild,
  requestBeans,
  singletonsInTurn,
  transient,
  transientTree,
} from './workloads/graphs.js';
import { coldImport } from './workloads/import.js';
import {
  served,
  servedFromAsyncFactory,
  servedFromFactory,
  servedInStorage,
  servedWithAsyncBean,
} from './workloads/served.js';
import type { Workload } from './workloads/workload.js';

type WorkloadsByName = Readonly<Record<string, Workload>>;

/** In the order of the output, where each group has a table. */
export const WORKLOAD_GROUPS: Readonly<Record<string, WorkloadsByName>> = {
  Requests: {
    served,
    'served-async': servedWithAsyncBean,
    'served-storage': servedInStorage,
    'served-factory': servedFromFactory,
    'served-async-factory': servedFromAsyncFactory,
    request: requestBeans,
  },
  Beans: {
    singletons: singletonsInTurn,
    transient,
    tree: transientTree,
    'init-hook': initHook,
    fields: injectedFields,
    provider: providerCall,
    factory: factoryCall,
  },
  Calls: { call: interceptedCall(false), 'call-async': interceptedCall(true) },
  Starting: { 'cold-1000': coldStart(1000), 'cold-10000': coldStart(10_000), rebuild, import: coldImport, heap },
};

export const WORKLOADS: WorkloadsByName = Object.fromEntries(
  Object.values(WORKLOAD_GROUPS).flatMap((group) => Object.entries(group)),
);
