import { configurationProperties } from '@adzuki/config';
import { z } from 'zod';

export const SecurityProperties = configurationProperties(
  'security',
  z.object({
    enabled: z.boolean().default(true).describe('Whether routes are guarded.'),
    user: z
      .object({
        name: z
          .string()
          .refine((name) => /^[^:\p{Cc}]+$/u.test(name), 'HTTP Basic needs a name with no colon or control character')
          .default('user')
          .describe('The name of the one user.'),
        password: z
          .string()
          .refine((password) => !/\p{Cc}/u.test(password), 'HTTP Basic cannot carry a line break or control character')
          .optional()
          .describe('The password of the one user. Without it, one is generated and logged at each start.'),
      })
      .prefault({})
      .describe('Who gets in, unless the app has its own Authenticator.'),
    publicPaths: z
      .array(
        z
          .string()
          .refine(
            (path) => path.startsWith('/') && !path.replace(/\/\*\*$/, '').includes('**'),
            'A path starts with /, and has /** only at its end',
          ),
      )
      .default([])
      .describe('Routes that need no password, as they are declared: /notes/:id, or /docs/** for all under /docs.'),
  }),
);
