export { observability } from './auto-configure.js';
export { Traced, type TracedOptions } from './traced.js';
export { Tracer } from './tracer.js';
