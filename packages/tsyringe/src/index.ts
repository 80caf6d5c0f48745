export { autoConfigure, autoConfigureSync, keyOf } from './auto-configure.js';
