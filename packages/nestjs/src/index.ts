export { AdzukiModule } from './adzuki-module.js';
export { allOf, keyOf } from './tokens.js';
