import { Authenticator } from '@adzuki/starter-security';
import type { Token } from '@adzuki/core';
import type { FastifyRequest } from 'fastify';
import { a, gives, takes } from './claims.js';

export const values = [Authenticator];

export type Types = [Authenticator];

gives<Token<Authenticator>>(Authenticator);
takes<Authenticator>({
  authenticate: a<(name: string, password: string, request: FastifyRequest) => boolean | Promise<boolean>>(),
});
gives<boolean | Promise<boolean>>(a<Authenticator>().authenticate(a<string>(), a<string>(), a<FastifyRequest>()));
