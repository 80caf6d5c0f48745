import { type Token, token } from '@adzuki/core';
import type { FastifyRequest } from 'fastify';

/** Decides who gets past the guard. */
export interface Authenticator {
  /** Only `true` lets the request in. If it throws, the error is logged and the client gets a bare 500. */
  authenticate(name: string, password: string, request: FastifyRequest): boolean | Promise<boolean>;
}

/** The key of the authenticator. With the app's own, the configured user is gone and no password is generated. */
export const Authenticator: Token<Authenticator> = token.for('adzuki.security.Authenticator');
