import type { Lifetime } from './lifetime.js';
import { ScopedBody } from './scoped-body.js';

const WITHOUT_BODY = new Set([101, 204, 205, 304]);

/** The response to give the server in place of the handler's. It tells the scope when it is done. */
export async function scopedResponse(response: Response, request: Request, lifetime: Lifetime): Promise<Response> {
  const mayHaveBody = response?.headers !== undefined && !WITHOUT_BODY.has(response.status) && !response.bodyUsed;
  const spare = mayHaveBody ? spareForBun(response) : undefined;
  // An upgrade cannot be copied, and a body that is taken is the server's to refuse.
  if (!mayHaveBody || !response.body || response.body.locked) {
    lifetime.responseIsDone();
    return response;
  }
  const body = new ScopedBody(response.body, lifetime);
  const whole = await body.readIfWhole();
  if (whole) return spare ?? copyOf(response, whole);
  spare?.body?.cancel().catch(() => undefined);
  if (request.method !== 'HEAD') return copyOf(response, body.toStream(request.signal));
  body.discard();
  return copyOf(response, null);
}

/** Bun adds the content type of text only as it sends it, and only if the body was never asked for as a stream. */
function spareForBun(response: Response): Response | undefined {
  return 'Bun' in globalThis && !response.headers.has('content-type') ? response.clone() : undefined;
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
