import type { Lifetime } from './lifetime.js';
import { ScopedBody } from './scoped-body.js';

const WITHOUT_BODY = new Set([101, 204, 205, 304]);

/** Any other result goes to the server as it is: an upgrade cannot be copied, and a used body is the server's to refuse. */
export function hasBodyToSend(response: Response | undefined): boolean {
  if (!response || WITHOUT_BODY.has(response.status)) return false;
  // Bun works out a file's headers from the body, and only while nobody has asked for that as a stream.
  void response.headers;
  return typeof response.body?.getReader === 'function' && !response.bodyUsed && !response.body.locked;
}

/** A copy of a response, whose body is read in the scope and tells it when it is done. */
export async function withScopedBody(response: Response, request: Request, lifetime: Lifetime): Promise<Response> {
  const body = new ScopedBody(response.body!, lifetime);
  const whole = await body.readIfWhole();
  if (whole) return copyOf(response, whole);
  if (request.method !== 'HEAD') return copyOf(response, body.toStream(request.signal));
  body.discard();
  return copyOf(response, null);
}

function copyOf(response: Response, body: BodyInit | null): Response {
  const { status, statusText, headers } = response;
  // Workers keep `encodeBody` and `cf` only from a response. Hono's class keeps a body's length only from a plain object.
  const init = 'webSocket' in response ? response : { status, statusText, headers: new Headers(headers) };
  const copy = new Response(body, init);
  // No constructor takes these, which only a response from `fetch` has.
  if (response.url) {
    for (const name of ['url', 'redirected', 'type'] as const)
      Object.defineProperty(copy, name, { value: response[name], configurable: true });
  }
  return copy;
}
