// `@adzuki/http/internal`: what the web starter shares. It is outside the compatibility promise.
export { onConnectionClose } from './connection-close.js';
export { runIn } from './run-in-scope.js';
export { isThenable } from './thenable.js';
