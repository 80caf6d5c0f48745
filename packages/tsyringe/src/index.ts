export { autoConfigure, keyOf } from './auto-configure.js';
