export { inRequestScope } from './in-request-scope.js';
export {
  CurrentReply,
  CurrentRequest,
  Fastify,
  PinoLogger,
  PinoOptions,
  Routes,
  ServerOptions,
  WebServer,
} from './keys.js';
