export { autoConfigure, autoConfigureSync, keyOf } from './auto-configure.js';
export { EVERY_BEAN } from './bind-beans.js';
