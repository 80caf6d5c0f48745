// What holds other people's requests, and so their credentials, in more forms than any mask could know.
import { IncomingMessage, OutgoingMessage } from 'node:http';
import { Http2ServerRequest, Http2ServerResponse } from 'node:http2';
import { Socket } from 'node:net';
import { types } from 'node:util';

const CREDENTIAL_HEADER = /^(?:(?:proxy-)?authorization|(?:set-)?cookies?|x-[\w-]*(?:key|token|secret))$/i;

export const isCredentialHeader = (name: unknown): boolean => typeof name === 'string' && CREDENTIAL_HEADER.test(name);

/** What stands for a socket or an HTTP message. */
export function noteForTraffic(object: object): string | undefined {
  // Fastify's request and reply have Node's as `raw`, and a WebSocket of `ws` has its socket as `_socket`.
  if (isHttpMessage(object) || isHttpMessage(fieldOf(object, 'raw'))) return '[HTTP message]';
  if (isA(object, Socket) || isA(fieldOf(object, '_socket'), Socket)) return '[Socket]';
  return undefined;
}

function isHttpMessage(value: unknown): boolean {
  const classes = [IncomingMessage, OutgoingMessage, Http2ServerRequest, Http2ServerResponse, Request, Response];
  return classes.some((type) => isA(value, type));
}

const fieldOf = (object: object, name: string): unknown => Object.getOwnPropertyDescriptor(object, name)?.value;

/** Like `instanceof`, which would run the trap of a proxy among the prototypes. */
function isA(value: unknown, type: { readonly prototype: object }): boolean {
  let link = value;
  while (typeof link === 'object' && link !== null && !types.isProxy(link)) {
    link = Object.getPrototypeOf(link);
    if (link === type.prototype) return true;
  }
  return false;
}
