import { actuatorAutoConfiguration } from '@adzuki/starter-actuator/auto-configure';
import type { Definition } from '@adzuki/core';
import { gives } from './claims.js';

export const values = [actuatorAutoConfiguration];

gives<Definition>(actuatorAutoConfiguration);
