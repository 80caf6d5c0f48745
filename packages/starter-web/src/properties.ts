import { configurationProperties, duration, size } from '@adzuki/config';
import { z } from 'zod';

export const ServerProperties = configurationProperties(
  'server',
  z.object({
    enabled: z.boolean().default(true).describe('Whether the app has a web server.'),
    host: z
      .string()
      .trim()
      .min(1)
      .default('127.0.0.1')
      .describe('The address to listen on. 0.0.0.0 lets other machines in.'),
    port: z.int().min(0).max(65_535).default(8080).describe('The port to listen on. 0 picks a free one.'),
    bodyLimit: z
      .int()
      .positive()
      .default(size('1MB'))
      .meta({ format: 'size', description: 'The largest request body.' }),
    shutdownDelay: z
      .number()
      .min(0)
      .max(duration('24d'))
      .default(0)
      .meta({ format: 'duration', description: 'How long the app goes on serving once it is no longer ready.' }),
    drainTimeout: z
      .number()
      .min(0)
      .max(duration('24d'))
      .default(duration('20s'))
      .meta({ format: 'duration', description: 'How long shutdown waits for the requests in flight.' }),
  }),
);

export const LoggingProperties = configurationProperties(
  'logging',
  z.object({
    level: z
      .enum(['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'])
      .default('info')
      .describe('The least severe level that the pino logger writes. Requests are logged at info.'),
  }),
);
