import { securityAutoConfiguration } from '@adzuki/starter-security/auto-configure';
import type { Definition } from '@adzuki/core';
import { gives } from './claims.js';

export const values = [securityAutoConfiguration];

gives<Definition>(securityAutoConfiguration);
