import { type Health, HealthIndicator } from '@adzuki/starter-actuator';
import type { Token } from '@adzuki/core';
import { a, gives, takes } from './claims.js';

export const values = [HealthIndicator];

export type Types = [Health, HealthIndicator];

takes<Health>({ status: a<'UP' | 'DOWN'>(), details: a<Readonly<Record<string, unknown>> | undefined>() });
takes<Health>({ status: a<'UP' | 'DOWN'>() });

gives<Token<HealthIndicator>>(HealthIndicator);
takes<HealthIndicator>({ check: a<(signal: AbortSignal) => Health | Promise<Health>>() });
gives<Health | Promise<Health>>(a<HealthIndicator>().check(a<AbortSignal>()));
