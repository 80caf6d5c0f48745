export { CurrentReply, CurrentRequest, Fastify, PinoLogger, Routes, ServerOptions, WebServer } from './keys.js';
