// `@adzuki/boot/internal`: what Adzuki's own packages share. It is outside the compatibility promise.
export { devOnlyStarters } from './discovery/dev-starters.js';
export { packageFolderOf } from './root.js';
