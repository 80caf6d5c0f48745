export { inRequestScope } from './in-request-scope.js';
export { CurrentReply, CurrentRequest, Fastify, PinoLogger, Routes, ServerOptions, WebServer } from './keys.js';
