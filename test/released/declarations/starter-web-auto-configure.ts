import { loggingAutoConfiguration, webAutoConfiguration } from '@adzuki/starter-web/auto-configure';
import type { Definition } from '@adzuki/core';
import { gives } from './claims.js';

export const values = [loggingAutoConfiguration, webAutoConfiguration];

gives<Definition>(loggingAutoConfiguration);

gives<Definition>(webAutoConfiguration);
