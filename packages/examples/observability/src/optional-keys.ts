// The keys of starters that an app may lack. Only their types are imported, so neither package is loaded.
import { token } from '@adzuki/core';
import type * as actuator from '@adzuki/starter-actuator';
import type * as web from '@adzuki/starter-web';

export const Fastify: typeof web.Fastify = token.for('adzuki.web.Fastify');
export const PinoOptions: typeof web.PinoOptions = token.for('adzuki.web.PinoOptions');
export const ActuatorEndpoint: typeof actuator.ActuatorEndpoint = token.for('adzuki.actuator.ActuatorEndpoint');
