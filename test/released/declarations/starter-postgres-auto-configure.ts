import { postgresAutoConfiguration, postgresHealthAutoConfiguration } from '@adzuki/starter-postgres/auto-configure';
import type { Definition } from '@adzuki/core';
import { gives } from './claims.js';

export const values = [postgresAutoConfiguration, postgresHealthAutoConfiguration];

gives<Definition>(postgresAutoConfiguration);

gives<Definition>(postgresHealthAutoConfiguration);
