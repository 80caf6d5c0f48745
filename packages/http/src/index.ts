export { withRequestScope } from './fetch-handler.js';
export { requestScope } from './middleware.js';
export type { RequestScopeOptions } from './options.js';
export { runInScope } from './run-in-scope.js';
