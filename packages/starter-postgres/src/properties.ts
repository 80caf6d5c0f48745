import { configurationProperties, duration } from '@adzuki/config';
import { z } from 'zod';

const milliseconds = (fallback: string, description: string, range = z.number().positive()) =>
  range.max(duration('24d')).default(duration(fallback)).meta({ format: 'duration', description });

const ZERO_OR_MORE = z.number().nonnegative();

export const DatabaseProperties = configurationProperties(
  'database',
  z.object({
    url: z
      .string()
      .trim()
      .optional()
      .describe('A server, as postgres://user:password@host:5432/name. Without it, the database is embedded.'),
    directory: z
      .string()
      .trim()
      .optional()
      .describe('Where the embedded database keeps its data, from the root of the app. Without it, in memory.'),
    statementTimeout: milliseconds('0s', 'How long a server lets a statement run. 0 sets no limit.', ZERO_OR_MORE),
    pool: z
      .object({
        size: z.int().positive().default(10).describe('The most connections to the server.'),
        connectTimeout: milliseconds('10s', 'How long a query waits for a connection.'),
        idleTimeout: milliseconds('10s', 'How long an unused connection stays open.'),
        keepAlive: milliseconds(
          '30s',
          'How long a connection is silent before TCP probes it. 0 is never.',
          ZERO_OR_MORE,
        ),
      })
      .prefault({})
      .describe('The connections to a server.'),
  }),
);
