// oxlint-disable-next-line import/default -- the linter does not see that `export =` is the default export
import loaders from './require-parsers.cjs';

/** Each format's parser, loaded on first use. The build keeps the CommonJS file beside the bundle. */
export const parsers = loaders;
