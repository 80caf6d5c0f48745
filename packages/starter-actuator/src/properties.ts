import { configurationProperties, duration } from '@adzuki/config';
import { z } from 'zod';

export const ManagementProperties = configurationProperties(
  'management',
  z.object({
    endpoints: z
      .object({
        include: z
          .array(z.string().trim())
          .default([])
          .describe(
            'The endpoints to expose besides health: beans, conditions, env, bean, the id of an added one, or * for all.',
          ),
        basePath: z
          .string()
          .regex(/^(\/[\w.~-]+)*\/?$/, 'It is a plain path, such as /manage')
          .default('/actuator')
          .describe('The path that the endpoints are under.'),
      })
      .prefault({})
      .describe('What is served, and where.'),
    health: z
      .object({
        timeout: z
          .number()
          .positive()
          .max(duration('24d'))
          .default(duration('5s'))
          .meta({ format: 'duration', description: 'How long an indicator may take before it counts as down.' }),
        showDetails: z
          .boolean()
          .default(false)
          .describe("Whether health, which needs no password, shows each indicator's status and details."),
      })
      .prefault({})
      .describe('The health endpoint.'),
  }),
);
